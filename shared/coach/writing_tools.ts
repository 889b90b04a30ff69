/** The model's actions on the text of the canvas. */
import * as z from "zod";
import type { FieldValue } from "../canvas/definition.ts";
import { isFilled, normalizeValue, sameValue, valueText } from "../canvas/fields.ts";
import type { Place } from "../canvas/places.ts";
import { isPlaceholder } from "../canvas/rules.ts";
import { fieldsOf } from "../canvas/section_state.ts";
import type { Action } from "../machine/actions.ts";
import { swappedPairs } from "../machine/editing.ts";
import { withoutMarker } from "../machine/read/lists.ts";
import { cleanText, linesOf } from "../text/clean.ts";
import { refOf, Refusal, requirePlace, type Tool, tool, type ToolContext } from "./tool.ts";

const MOST_OPTIONS = 8;
const field = z.string();
/** A server that enforces no schema may send a list where text was asked for. */
const text = z.preprocess((value) => Array.isArray(value) ? value.join("\n") : value, z.string());

function currentValue({ state }: ToolContext, place: Place): FieldValue {
  return fieldsOf(place.section, state.sections[place.section.id])[place.field.id];
}

function write(context: ToolContext, place: Place, given: FieldValue): Action[] {
  const normal = normalizeValue(place.field, given);
  const value = Array.isArray(normal) ? normal.map(withoutMarker) : normal;
  const to_check = context.toCheck(valueText(value));
  return [{ type: "set_field", ...refOf(place), value, mandate: "chat_text", to_check }];
}

function writeAnswer(context: ToolContext, key: string, value: FieldValue): Action[] {
  const place = requirePlace(context, key, valueText(value));
  const isOwnName = place.field.names && context.message.includes(valueText(value));
  if (!isPlaceholder(value) || (isOwnName && isFilled(value))) return write(context, place, value);
  // Filler for an empty field says only that it is still empty.
  if (!isFilled(currentValue(context, place))) return [];
  throw new Refusal(`${place.key} has an answer, which a placeholder may not replace`);
}

export const WRITING_TOOLS: readonly Tool[] = [
  tool({
    name: "set_field",
    purpose: "writes a field of any section, whole, in plain text.",
    shape: { field, value: text },
    fields: (place) => !place.field.items,
    run: ({ field, value }, context) => writeAnswer(context, field, value),
  }),
  tool({
    name: "set_list",
    purpose: "writes a list field, whole.",
    shape: { field, items: z.array(z.string()) },
    fields: (place) => Boolean(place.field.items),
    run: ({ field, items }, context) => writeAnswer(context, field, items),
  }),
  tool({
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
  tool({
    name: "clear_field",
    purpose: "empties a field.",
    shape: { field },
    run: ({ field }, context) => write(context, requirePlace(context, field), ""),
  }),
  tool({
    name: "swap",
    purpose:
      "two sections of one kind trade places, and the sections paired with them follow. It happens after your other actions.",
    shape: { sections: z.array(z.string()) },
    run({ sections }, { agent }) {
      if (sections.length !== 2 || swappedPairs(agent, sections).length === 0) {
        throw new Refusal(`${JSON.stringify(sections)} are not two sections that can be swapped`);
      }
      return [{ type: "swap", sections: [sections[0], sections[1]] }];
    },
  }),
  tool({
    name: "undo",
    purpose: "puts a field back as it was before its last change in this chat.",
    shape: { field },
    run({ field }, context) {
      const place = requirePlace(context, field);
      const change = context.recent.flatMap(({ custom_data }) => custom_data.changes ?? [])
        .findLast(({ section_id, field_id }) => `${section_id}.${field_id}` === place.key);
      if (!change || !sameValue(change.after, currentValue(context, place))) {
        throw new Refusal(`${place.key} was not last changed in this chat, so it has no undo`);
      }
      return [{ type: "undo", changes: [change] }];
    },
  }),
  tool({
    name: "offer_options",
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
      return [{ type: "offer_options", ...refOf(place), options }];
    },
  }),
];
