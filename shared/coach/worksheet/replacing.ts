/** Requests to replace or remove an answer. Only a plain one is done: any other is offered. */
import { splitList } from "../../base/text/lists.ts";
import { payloads } from "../../contract/payloads.ts";
import { idOf, type Place } from "../../definition/places.ts";
import { isFilled } from "../../definition/values.ts";
import { withoutFullStop } from "../../definition/wording.ts";
import { isPlaceholder } from "../../draft/rules.ts";
import type { Action } from "../../machine/actions.ts";
import { isDoubtful } from "../doubt/doubt.ts";
import type { CoachInput } from "../input.ts";
import { nameKindOf, readAnswer } from "../reading/answers.ts";
import {
  describesChange,
  readRemoval,
  readReplacement,
  type Replacement,
} from "../reading/requests.ts";
import { ask, choose, likeliest, notify, offer, useFor, valueOf } from "./asking.ts";

/** Where a name or a label ends, and the owner's reasons for it begin. */
const AFTER_A_LABEL = /(?<!\b\p{Lu}\p{Ll}?)[.!] .*| (?:[-–—]|because|if|since) .*/su;

/** Whether the text of a request is the new answer itself, and not a remark about the old one. */
function isWording(place: Place, { value, mood, isQuoted }: Replacement): boolean {
  if (place.field.items) return mood === "order" && splitList(value).length > 1;
  if (isQuoted) return true;
  if (describesChange(value) || (nameKindOf(place.field) && AFTER_A_LABEL.test(value))) {
    return false;
  }
  const standsOut = /^\p{Lu}|\d/u.test(value);
  if (place.field.names) return standsOut;
  return standsOut || (mood === "order" && !isDoubtful(place, value));
}

/** "Rename the method" is about the one field of that section that holds a name. */
function meantBy(input: CoachInput, places: readonly Place[]): Place[] {
  const named = places.filter(({ field }) => nameKindOf(field));
  return likeliest(input, named.length === 1 && /\brename\b/i.test(input.message) ? named : places);
}

export function forReplacement(input: CoachInput, asked?: Place): Action[] | undefined {
  const { definition, state, message } = input;
  const replacement = readReplacement(definition, state.checkpoint.section, message);
  if (!replacement) return undefined;
  const places = meantBy(input, replacement.places);
  const [place] = places;
  const text = nameKindOf(place.field) ? withoutFullStop(replacement.value) : replacement.value;
  const value = readAnswer(place.field, text);
  const { mood } = replacement;
  const isPlain = places.length === 1 && (mood === "order" || (mood === "wish" && !asked));
  if (isPlain && isWording(place, replacement) && !isPlaceholder(value)) {
    return [{ type: "set_field", ...idOf(place), value, mandate: "any_text" }];
  }
  // "Cost: two days a week", when the cost is what was asked for, is an answer like any other.
  const isEmpty = !isFilled(valueOf(input, place));
  if (isEmpty && (place.key === asked?.key || mood === "statement")) return undefined;
  const likely = nameKindOf(place.field) ? text.replace(AFTER_A_LABEL, "") : text;
  const mayBeWording = !isPlaceholder(likely) && !describesChange(likely) &&
    (/^\p{Lu}|\d/u.test(likely) || !isDoubtful(place, likely));
  // With no wording, it may be a verdict: "the cost is fine".
  if (!mayBeWording && mood === "statement") return undefined;
  const choices = places.filter(({ field }) => mayBeWording && !field.items)
    .map((each) => useFor(each, likely));
  const going = offer(...places.map(({ section, field }) => payloads.goTo(section.id, field.id)));
  if (asked) return [...ask(input, asked, message, choices), going];
  const opens: Action[] = places.length === 1 ? [{ type: "go_to", ...idOf(place) }] : [];
  return [...opens, notify("nothing_asked"), choose(...choices)];
}

/** Only an optional answer can be taken out. */
export function forRemoval(input: CoachInput): Action[] | undefined {
  const { definition, state, message } = input;
  const [place, other] = likeliest(
    input,
    readRemoval(definition, state.checkpoint.section, message),
  );
  if (!place?.field.optional || other) return undefined;
  return [
    { type: "set_field", ...idOf(place), value: "", mandate: "any_text" },
    { type: "skip_field", ...idOf(place) },
  ];
}
