/**
 * The coach that needs no model. A plain answer is saved, a plain command is done, and anything
 * else is asked about and not stored.
 */
import { isPayload } from "../../contract/payloads.ts";
import { placeAt } from "../../definition/places.ts";
import type { Action } from "../../machine/actions.ts";
import { askedField, awaitsRating } from "../../machine/state.ts";
import type { CoachInput } from "../input.ts";
import { readPhrase } from "../reading/phrases.ts";
import { choose, correctionOffered, notify } from "./asking.ts";
import { forListEdit } from "./at_list.ts";
import { forAnswer, forPhrase } from "./at_question.ts";
import { forVerdict, forVerdictPhrase, listHere } from "./at_rating.ts";
import { forChoice } from "./choosing.ts";
import { forMove, forName, undoLatest } from "./commands.ts";
import { forRemoval, forReplacement } from "./replacing.ts";

/** As far back as "undo" reaches. */
const RECALLED_MESSAGES = 40;

/** How many earlier messages it needs to read this one. The last reply may have offered choices. */
export function messagesToRecall(message: string): number {
  if (isPayload(message)) return 0;
  return readPhrase(message) === "undo" ? RECALLED_MESSAGES : 2;
}

export function worksheetCoach(input: CoachInput): Action[] {
  const { definition, state: { checkpoint }, message } = input;
  // A first message answers no question, so it is never taken for a name.
  if (checkpoint.phase === "new") return forMove(input) ?? [];
  const phrase = readPhrase(message);
  if (phrase === "undo") return undoLatest(input);
  if (phrase === "show") return [notify("show")];
  const chosen = forChoice(input, phrase);
  if (chosen) return chosen;

  const target = askedField(checkpoint);
  const asked = target && placeAt(definition, target);
  const rates = awaitsRating(checkpoint.phase);
  if (phrase) {
    return asked ? forPhrase(input, asked, phrase) : rates ? forVerdictPhrase(input, phrase) : [];
  }
  const command = forListEdit(input, asked ?? listHere(input)) ?? forReplacement(input, asked) ??
    forRemoval(input) ?? forMove(input, asked);
  if (command) return command;
  if (rates) return forVerdict(input);
  const named = asked && checkpoint.phase !== "refining" ? undefined : forName(input, asked);
  if (named) return named;
  if (asked) return forAnswer(input, asked);
  const correction = correctionOffered(input);
  return [notify("nothing_asked"), ...correction ? [choose(correction)] : []];
}
