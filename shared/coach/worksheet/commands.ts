/** Commands that hold wherever the conversation stands: undo, go somewhere, change an answer. */
import { payloads } from "../../contract/payloads.ts";
import { hasPlace, idOf, type Place, placeAt } from "../../definition/places.ts";
import { isFilled, sameValue } from "../../definition/values.ts";
import { isPlaceholder } from "../../draft/rules.ts";
import type { Action } from "../../machine/actions.ts";
import type { CoachInput, RecentMessage } from "../input.ts";
import { readAnswer } from "../reading/answers.ts";
import type { Mention } from "../reading/mentions.ts";
import { readPhrase } from "../reading/phrases.ts";
import { asksToGoBack, readMove, readReplacement } from "../reading/requests.ts";
import { answeredBefore, ask, notify, offer, useFor, valueOf } from "./asking.ts";

/** "Change the cost to something bigger" says what is wanted, and gives no wording. */
const NO_WORDING = /^(?:some|any)thing\b/i;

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
export function goToMention(input: CoachInput, { section, places }: Mention): Action {
  const meant = likeliest(input, places);
  const nearest = answeredBefore(input).find(({ key }) => meant.some((each) => each.key === key));
  const place = nearest ?? meant[0];
  return place ? { type: "go_to", ...idOf(place) } : { type: "go_to", section: section?.id ?? "" };
}

export function forReplacement(input: CoachInput, asked?: Place): Action[] | undefined {
  const { definition, state, message } = input;
  const replacement = readReplacement(definition, state.checkpoint.section, message);
  if (!replacement) return undefined;
  const { value: text, isOrder } = replacement;
  const places = likeliest(input, replacement.places);
  const value = readAnswer(places[0].field, text);
  const isWording = !isPlaceholder(value) && !NO_WORDING.test(text);
  const isPlain = isOrder || !asked;
  if (isPlain && isWording && places.length === 1) {
    return [{ type: "set_field", ...idOf(places[0]), value, mandate: "any_text" }];
  }
  // "Cost: two days a week", when the cost is what was asked for, is an answer like any other.
  if (!isOrder && places[0].key === asked?.key) return undefined;
  const choices = places.map((place) =>
    isWording ? useFor(place, text) : payloads.goTo(place.section.id, place.field.id)
  );
  return asked ? ask(input, asked, message, choices) : [notify("needs_choice"), offer(...choices)];
}

export function forMove(input: CoachInput, asked?: Place): Action[] | undefined {
  const { definition, state: { checkpoint }, message } = input;
  if (asksToGoBack(definition, checkpoint.section, message)) return [{ type: "go_back" }];
  const move = readMove(definition, checkpoint.section, message);
  if (!move) return undefined;
  const going = goToMention(input, move);
  if (!asked || !move.isBare || going.type !== "go_to") return [going];
  return move.isSure
    ? [going, offer(useFor(asked, message))]
    : ask(input, asked, message, [payloads.goTo(going.section, going.field)]);
}
