/** Commands that hold wherever the conversation stands: undo, go somewhere, change an answer. */
import { splitList } from "../../base/text/lists.ts";
import { payloads } from "../../contract/payloads.ts";
import { hasPlace, idOf, type Place, placeAt } from "../../definition/places.ts";
import { isFilled, sameValue } from "../../definition/values.ts";
import { withoutFullStop } from "../../definition/wording.ts";
import { isPlaceholder } from "../../draft/rules.ts";
import type { Action } from "../../machine/actions.ts";
import { isDoubtful } from "../doubt/doubt.ts";
import type { CoachInput, RecentMessage } from "../input.ts";
import { nameKindOf, readAnswer } from "../reading/answers.ts";
import type { Mention } from "../reading/mentions.ts";
import { readPhrase } from "../reading/phrases.ts";
import {
  asksToGoBack,
  describesChange,
  fieldsMeant,
  readChoice,
  readMove,
  readRemoval,
  readReplacement,
  type Replacement,
} from "../reading/requests.ts";
import { answeredBefore, ask, choose, notify, offer, useFor, valueOf } from "./asking.ts";

/** Where a name or a label ends, and the owner's reasons for it begin. */
const AFTER_A_LABEL = /(?<!\b\p{Lu}\p{Ll}?)[.!] .*| (?:[-–—]|because|if|since) .*/su;

function asksForUndo({ type, content }: RecentMessage): boolean {
  return type === "human" && readPhrase(content) === "undo";
}

/** Takes back the latest change that still stands, so that each "undo" goes one further back. */
export function undoLatest(input: CoachInput): Action[] {
  const { definition, recent } = input;
  const reply = recent.findLast(({ custom_data: { changes = [] } }, at) =>
    !(at > 0 && asksForUndo(recent[at - 1])) &&
    changes.some(({ section_id: section, field_id: field, after }) =>
      hasPlace(definition, { section, field }) &&
      sameValue(valueOf(input, placeAt(definition, { section, field })), after)
    )
  );
  return reply
    ? [{ type: "undo", changes: reply.custom_data.changes ?? [] }]
    : [notify("no_recent_change")];
}

/** Of fields that share a label, those that the owner may mean. More than one is a question. */
function likeliest(input: CoachInput, places: readonly Place[]): Place[] {
  const isHere = ({ section }: Place): boolean =>
    section.id === input.state.checkpoint.section && input.state.checkpoint.phase !== "finished";
  const filled = places.filter((place) => isFilled(valueOf(input, place)));
  const choices = [filled.filter(isHere), filled, places.filter(isHere), places.slice(0, 1)];
  return choices.find(({ length }) => length > 0) ?? [];
}

/** Going somewhere changes no answer, so the nearest field of that name will do. */
function goToMention(input: CoachInput, { section, places }: Mention): Action {
  const meant = likeliest(input, places);
  const nearest = answeredBefore(input).find(({ key }) => meant.some((each) => each.key === key));
  const place = nearest ?? meant[0];
  return place ? { type: "go_to", ...idOf(place) } : { type: "go_to", section: section?.id ?? "" };
}

/** Whether the text of a request is the new answer itself, and not a remark about the old one. */
function isWording(place: Place, { value, mood, isQuoted }: Replacement): boolean {
  if (place.field.items) return splitList(value).length > 1;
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

/** A place's name alone, where no answer could be meant by it. */
export function forName(input: CoachInput): Action[] | undefined {
  const { definition, state, message } = input;
  const choice = readChoice(definition, state.checkpoint.section, message);
  if (!choice) return undefined;
  const places = choice.section?.fields.length === 1
    ? fieldsMeant(definition, choice)
    : choice.places;
  return [goToMention(input, { ...choice, places })];
}

export function forMove(input: CoachInput, asked?: Place): Action[] | undefined {
  const { definition, state: { checkpoint }, message } = input;
  if (asksToGoBack(definition, checkpoint.section, message)) return [{ type: "go_back" }];
  const move = readMove(definition, checkpoint.section, message);
  if (!move) return undefined;
  // A section that is one list has nothing else to choose from.
  const [only, other] = fieldsMeant(definition, move);
  const going = goToMention(
    input,
    only?.field.items && !other ? { ...move, places: [only] } : move,
  );
  if (!asked || !move.isBare || going.type !== "go_to") return [going];
  return move.isSure
    ? [going, offer(useFor(asked, message))]
    : [...ask(input, asked, message), offer(payloads.goTo(going.section, going.field))];
}
