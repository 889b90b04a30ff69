/** The model's actions on the text of the canvas. */
import * as z from "zod";
import { cleanText, linesOf } from "../../base/text/clean.ts";
import { withoutMarker } from "../../base/text/lists.ts";
import { idOf, keyOfWire, type Place } from "../../definition/places.ts";
import { type FieldValue, isFilled, sameValue, valueText } from "../../definition/values.ts";
import { normalizeValue } from "../../draft/fields.ts";
import { isPlaceholder } from "../../draft/rules.ts";
import { fieldsOf } from "../../draft/section_state.ts";
import type { Write } from "../../draft/write_policy.ts";
import type { Action } from "../../machine/actions.ts";
import { swappedPairs } from "../../machine/editing.ts";
import { passageFor } from "./customers_words.ts";
import {
  type ActionContext,
  type ModelAction,
  modelAction,
  Refusal,
  requirePlace,
} from "./model_action.ts";

const MOST_OPTIONS = 8;
const field = z.string();
/** A server that enforces no schema may send a list where text was asked for. */
export const text = z.preprocess(
  (value) => Array.isArray(value) ? value.join("\n") : value,
  z.string(),
);

function currentValue({ state }: ActionContext, place: Place): FieldValue {
  return fieldsOf(place.section, state.sections[place.section.id])[place.field.id];
}

/** A model numbers a list's items, and so does the page. */
export function asStored({ field }: Place, given: FieldValue): FieldValue {
  const normal = normalizeValue(field, given);
  return Array.isArray(normal) ? normal.map(withoutMarker) : normal;
}

function write(
  context: ActionContext,
  place: Place,
  given: FieldValue,
  terms: Pick<Write, "mandate" | "guess" | "passage" | "source"> = { mandate: "chat_text" },
): Action[] {
  const value = asStored(place, given);
  const to_check = context.toCheck(valueText(value));
  return [{ type: "set_field", ...idOf(place), value, to_check, ...terms }];
}

/** Suggests a new wording from what customers said, with their words if code finds the quote. */
export function revise(
  context: ActionContext,
  key: string,
  value: FieldValue,
  quote = "",
): Action[] {
  const place = requirePlace(context, key, valueText(value));
  const task = context.handled?.task;
  if (task && task !== "onEvidence") throw new Refusal("the owner has not asked for revise");
  if (!context.evidence?.entries.length && context.entries.size === 0) {
    throw new Refusal("there is no evidence to revise on; record it first", valueText(value));
  }
  if (isPlaceholder(value)) throw new Refusal(`a revision of ${place.key} needs a wording`);
  return write(context, place, value, { mandate: "on_evidence", ...passageFor(context, quote) });
}

function guess(context: ActionContext, key: string, value: FieldValue): Action[] {
  if (context.handled?.task === "onEvidence") return revise(context, key, value);
  if (context.handled?.task === "onComments") throw new Refusal("use offer_options for a wording");
  const place = requirePlace(context, key, valueText(value));
  const waiting = context.state.sections[place.section.id].suggestions
    .find(({ field_id }) => field_id === place.field.id);
  if (waiting && !waiting.guess) {
    throw new Refusal(
      `${place.key} has a suggestion, which a guess may not replace`,
      valueText(value),
    );
  }
  if (isPlaceholder(value)) return [];
  return write(context, place, value, { mandate: "ask_first", guess: true });
}

function writeAnswer(context: ActionContext, key: string, value: FieldValue): Action[] {
  if (context.handled?.task) return guess(context, key, value);
  const place = requirePlace(context, key, valueText(value));
  const isOwnName = place.field.names && context.message.includes(valueText(value));
  if (!isPlaceholder(value) || (isOwnName && isFilled(value))) return write(context, place, value);
  // Filler for an empty field says only that it is still empty.
  if (!isFilled(currentValue(context, place))) return [];
  throw new Refusal(`${place.key} has an answer, which a placeholder may not replace`);
}

export const WRITING_ACTIONS: readonly ModelAction[] = [
  modelAction({
    name: "set_field",
    allowedInTasks: true,
    purpose: "writes a field of any section, whole, in plain text.",
    shape: { field, value: text },
    fields: (place) => !place.field.items,
    run: ({ field, value }, context) => writeAnswer(context, field, value),
  }),
  modelAction({
    name: "set_list",
    allowedInTasks: true,
    purpose: "writes a list field, whole.",
    shape: { field, items: z.array(z.string()) },
    fields: (place) => Boolean(place.field.items),
    run: ({ field, items }, context) => writeAnswer(context, field, items),
  }),
  modelAction({
    name: "guess",
    allowedInTasks: true,
    purpose:
      "only when the owner has brought sources: fills a gap with a suggestion that is marked as your guess. A list has one item a line.",
    shape: { field, value: text },
    run: ({ field, value }, context) => guess(context, field, value),
  }),
  modelAction({
    name: "edit_item",
    purpose: 'replaces the list item with that number. The next number adds one; "" removes it.',
    shape: { field, item: z.number(), value: z.string() },
    run({ field, item, value }, context) {
      const place = requirePlace(context, field, value);
      const items = context.lists.get(place.key) ?? currentValue(context, place);
      if (!Array.isArray(items)) throw new Refusal(`${place.key} is not a list`, value);
      if (!Number.isInteger(item) || item < 1 || item > items.length + 1) {
        throw new Refusal(`${place.key} has no item ${item}`, value);
      }
      const edited = items.toSpliced(item - 1, 1, value);
      context.lists.set(place.key, edited);
      return write(context, place, edited);
    },
  }),
  modelAction({
    name: "clear_field",
    purpose: "empties a field.",
    shape: { field },
    run: ({ field }, context) => write(context, requirePlace(context, field), ""),
  }),
  modelAction({
    name: "swap",
    purpose:
      "two sections of one kind trade places, and the sections paired with them follow. It happens after your other actions.",
    shape: { sections: z.array(z.string()) },
    run({ sections }, { definition }) {
      if (sections.length !== 2 || swappedPairs(definition, sections).length === 0) {
        throw new Refusal(`${JSON.stringify(sections)} are not two sections that can be swapped`);
      }
      return [{ type: "swap", sections: [sections[0], sections[1]] }];
    },
  }),
  modelAction({
    name: "undo",
    purpose: "puts a field back as it was before its last change in this chat.",
    shape: { field },
    run({ field }, context) {
      const place = requirePlace(context, field);
      const change = context.recent.flatMap(({ custom_data }) => custom_data.changes ?? [])
        .findLast((each) => keyOfWire(each) === place.key);
      if (!change || !sameValue(change.after, currentValue(context, place))) {
        throw new Refusal(`${place.key} was not last changed in this chat, so it has no undo`);
      }
      return [{ type: "undo", changes: [change] }];
    },
  }),
  modelAction({
    name: "offer_options",
    allowedInTasks: true,
    purpose:
      "shows two to four whole wordings for a field under your reply, numbered straight through if you offer for several fields. Nothing is written until one is chosen.",
    shape: { field, options: z.array(z.string()) },
    run({ field, options: given }, context) {
      const place = requirePlace(context, field, given.join("\n"));
      const texts = given.map((option) => linesOf(cleanText(option)).join("\n")).filter(isFilled);
      if (texts.length === 0 || texts.length > MOST_OPTIONS) {
        throw new Refusal(`offer two to four options for ${place.key}`);
      }
      const options = [...new Set(texts)].map((text) => ({
        text,
        to_check: context.toCheck(text),
      }));
      return [{ type: "offer_options", ...idOf(place), options }];
    },
  }),
];
