/** A message while a section waits for its rating, or for the choice of what to change. */
import { readList } from "../../base/text/lists.ts";
import { payloads } from "../../contract/payloads.ts";
import { idOf, type Place, placesOf } from "../../definition/places.ts";
import { PASSING_SCORE } from "../../draft/rules.ts";
import { mayNoLongerFit } from "../../draft/section_state.ts";
import type { Action } from "../../machine/actions.ts";
import { isDoubtful } from "../doubt/doubt.ts";
import type { CoachInput } from "../input.ts";
import { forRating, verdictOn } from "../reading/direct_actions.ts";
import { readMention } from "../reading/mentions.ts";
import { agrees, type Phrase, readPhrase } from "../reading/phrases.ts";
import { readPick } from "../reading/picks.ts";
import { readVerdict } from "../reading/verdicts.ts";
import { choose, correctionOffered, notify, useFor } from "./asking.ts";
import { NUMBERED, replacements } from "./at_list.ts";
import { forMove, forName } from "./commands.ts";
import { forReplacement } from "./replacing.ts";

/** Parts "4, but change the cost to …" into a verdict and a request. */
const THEN_A_REQUEST = /^(.{1,40}?)[,;.]? (?:but|though|just) (.+)$/is;
const LONGEST_CHOICE = 200;

function placesHere({ definition, state }: CoachInput): Place[] {
  return placesOf(definition).filter(({ section }) => section.id === state.checkpoint.section);
}

export function listHere(input: CoachInput): Place | undefined {
  return placesHere(input).find(({ field }) => field.items);
}

export function forVerdictPhrase(input: CoachInput, phrase: Phrase): Action[] {
  const { checkpoint, sections } = input.state;
  if (phrase === "praise") return verdictOn(checkpoint, true);
  if (checkpoint.phase === "revising") {
    const asksIfItFits = mayNoLongerFit(input.definition, sections, checkpoint.section);
    if (phrase === "yes" && asksIfItFits) return verdictOn(checkpoint, true);
    const isUndecided = ["yes", "help", "draft"].includes(phrase) ||
      (phrase === "no" && asksIfItFits);
    return [isUndecided ? notify("needs_choice") : { type: "carry_on" }];
  }
  if (agrees(phrase) || phrase === "no") return verdictOn(checkpoint, phrase !== "no");
  return [notify("needs_rating")];
}

/** Words that the owner dictates with a verdict are approved with it. */
function forVerdictWithRequest(input: CoachInput): Action[] | undefined {
  const [, opening, message] = input.message.trim().match(THEN_A_REQUEST) ?? [];
  const { given } = readVerdict(opening ?? "");
  if (given === undefined || given === "unclear") return undefined;
  const replaced = forReplacement({ ...input, message });
  if (replaced?.[0].type !== "set_field") return replaced ?? forMove({ ...input, message });
  const { section } = input.state.checkpoint;
  return [...replaced, { type: "rate", section, verdict: given, dictated: true }];
}

/** Where words that read as an answer could go, though none was asked for. */
function uses(input: CoachInput): string[] {
  const here = placesHere(input);
  const place = listHere(input) ?? (here.length === 1 ? here[0] : undefined);
  const typed = input.message.trim();
  const words = typed.includes("\n") ? typed : typed.replace(NUMBERED, "");
  if (!place || readPhrase(words) || isDoubtful(place, words)) return [];
  if (!place.field.items) return [useFor(place, input.message)];
  const { section, field } = idOf(place);
  const { items } = readList(words, place.field.label);
  return [payloads.answer(section, field, items.join("\n")), ...replacements(input, place, items)];
}

/** The field of this section that the message names or picks: "the cost is wrong", "the third one". */
function fieldChosen(input: CoachInput): Place | undefined {
  const { definition, state: { checkpoint: { section } }, message } = input;
  const picked = placesHere(input)[readPick(message, false) ?? -1];
  if (picked || message.length > LONGEST_CHOICE) return picked;
  const named = message.split(/[,.;]/).filter((clause) => !/^\s*not\b/i.test(clause))
    .flatMap((clause) => readMention(definition, section, clause).places)
    .filter((place) => place.section.id === section);
  return named.length === 1 ? named[0] : undefined;
}

export function forVerdict(input: CoachInput): Action[] {
  const { state: { checkpoint }, message } = input;
  const { section, phase } = checkpoint;
  const plain = forRating(checkpoint, message) ?? forVerdictWithRequest(input) ?? forName(input);
  if (plain) return plain;
  const correction = correctionOffered(input);
  if (correction) return [notify("nothing_asked"), choose(correction)];

  const choices = uses(input);
  // Under a list, "5. Celebrate" is as likely its fifth item as a rating.
  const isItem = choices.length > 0 && listHere(input) && NUMBERED.test(message.trim());
  const { given, objects } = isItem ? { given: undefined, objects: false } : readVerdict(message);
  if (given === "unclear") return [notify("off_scale")];
  const fails = typeof given === "number" && given < PASSING_SCORE;
  if (given !== undefined && (fails || !objects)) return verdictOn(checkpoint, given);
  if (phase !== "revising" && !objects) return [notify("needs_rating"), choose(...choices)];
  const chosen = choices.length === 0 && fieldChosen(input);
  if (chosen) return [{ type: "go_to", ...idOf(chosen) }];
  return [{ type: "go_to", section }, notify("needs_choice"), choose(...choices)];
}
