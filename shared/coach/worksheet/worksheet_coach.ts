/**
 * The coach that needs no model. A plain answer is saved, a plain command is done, and anything
 * else is asked about and not stored.
 */
import { placeAt } from "../../definition/places.ts";
import type { Action } from "../../machine/actions.ts";
import { askedField, awaitsRating } from "../../machine/state.ts";
import type { CoachInput } from "../input.ts";
import { readPhrase } from "../reading/phrases.ts";
import { correctionOffered, notify, offer } from "./asking.ts";
import { forListEdit } from "./at_list.ts";
import { forAnswer, forPhrase } from "./at_question.ts";
import { forVerdict, forVerdictPhrase, listHere } from "./at_rating.ts";
import { forMove, forReplacement, undoLatest } from "./commands.ts";

/** As far back as "undo" reaches. */
const RECALLED_MESSAGES = 40;

/** How many earlier messages it needs to read this one: most need none. */
export function messagesToRecall(message: string): number {
  const phrase = readPhrase(message);
  if (phrase === "undo") return RECALLED_MESSAGES;
  return phrase === "yes" || phrase === "use" || phrase === "no" ? 2 : 0;
}

export function worksheetCoach(input: CoachInput): Action[] {
  const { definition, state: { checkpoint }, message } = input;
  // A first message answers no question, so it is never taken for a name.
  if (checkpoint.phase === "new") return forMove(input) ?? [];
  const phrase = readPhrase(message);
  if (phrase === "undo") return undoLatest(input);
  if (phrase === "show") return [notify("show")];

  const target = askedField(checkpoint);
  const asked = target && placeAt(definition, target);
  const rates = awaitsRating(checkpoint.phase);
  if (phrase) {
    return asked ? forPhrase(input, asked, phrase) : rates ? forVerdictPhrase(input, phrase) : [];
  }
  const list = asked ? asked.field.items && asked : listHere(input);
  const command = (list && forListEdit(input, list)) ?? forReplacement(input, asked) ??
    forMove(input, asked);
  if (command) return command;
  if (asked) return forAnswer(input, asked);
  if (rates) return forVerdict(input);
  return [notify("nothing_asked"), offer(...[correctionOffered(input) ?? []].flat())];
}
