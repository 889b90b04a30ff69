/** A message while a section waits for its rating, or for the choice of what to change. */
import { readList } from "../../base/text/lists.ts";
import { payloads } from "../../contract/payloads.ts";
import { idOf, type Place, placesOf } from "../../definition/places.ts";
import { PASSING_SCORE } from "../../draft/rules.ts";
import { stalenessOf } from "../../draft/section_state.ts";
import type { Action } from "../../machine/actions.ts";
import { isDoubtful } from "../doubt/doubt.ts";
import type { CoachInput } from "../input.ts";
import { forRating, verdictOn } from "../reading/direct_actions.ts";
import { agrees, type Phrase } from "../reading/phrases.ts";
import { fieldsMeant, readChoice } from "../reading/requests.ts";
import { readVerdict } from "../reading/verdicts.ts";
import { correctionOffered, notify, offer, useFor } from "./asking.ts";
import { replacements } from "./at_list.ts";
import { forMove, forReplacement, goToMention } from "./commands.ts";

/** Parts "4, but change the cost to …" into a verdict and a request. */
const THEN_A_REQUEST = /^(.{1,40}?)[,;.]? (?:but|though|just) (.+)$/is;

function placesHere({ definition, state }: CoachInput): Place[] {
  return placesOf(definition).filter(({ section }) => section.id === state.checkpoint.section);
}

export function listHere(input: CoachInput): Place | undefined {
  return placesHere(input).find(({ field }) => field.items);
}

/** Something that the section builds on has changed, so the check asks "Does it still fit?". */
function mayNoLongerFit({ definition, state }: CoachInput): boolean {
  const { sections, checkpoint } = state;
  return stalenessOf(definition, sections, checkpoint.section).changed_sources.length > 0;
}

export function forVerdictPhrase(input: CoachInput, phrase: Phrase): Action[] {
  const { checkpoint } = input.state;
  if (phrase === "praise") return verdictOn(checkpoint, true);
  if (checkpoint.phase === "revising") {
    if (phrase === "yes" && mayNoLongerFit(input)) return verdictOn(checkpoint, true);
    const isUndecided = ["yes", "help", "draft"].includes(phrase) ||
      (phrase === "no" && mayNoLongerFit(input));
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
  if (!place || isDoubtful(place, input.message)) return [];
  if (!place.field.items) return [useFor(place, input.message)];
  const { section, field } = idOf(place);
  const { items } = readList(input.message, place.field.label);
  return [payloads.answer(section, field, items.join("\n")), ...replacements(input, place, items)];
}

export function forVerdict(input: CoachInput): Action[] {
  const { definition, state: { checkpoint }, message } = input;
  const { section, phase } = checkpoint;
  const plain = forRating(checkpoint, message) ?? forVerdictWithRequest(input);
  if (plain) return plain;
  const choice = readChoice(definition, section, message);
  if (choice) return [goToMention(input, { ...choice, places: fieldsMeant(definition, choice) })];
  const correction = correctionOffered(input);
  if (correction) return [notify("needs_choice"), offer(correction)];

  const { given, objects } = readVerdict(message);
  if (given === "unclear") return [notify("off_scale")];
  const fails = typeof given === "number" && given < PASSING_SCORE;
  if (given !== undefined && (fails || !objects)) return verdictOn(checkpoint, given);
  const offered = offer(...uses(input));
  return phase === "revising" || objects
    ? [{ type: "go_to", section }, notify("needs_choice"), offered]
    : [notify("needs_rating"), offered];
}
