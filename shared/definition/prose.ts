/** Makes running text from a template and a canvas's answers. */
import { joinWithAnd } from "../base/text/words.ts";
import type { Prose, PublicDefinition } from "./definition.ts";
import { type Form, placeholdersIn, replacePlaceholders } from "./placeholders.ts";
import { type CanvasFields, type FieldValue, isFilled, valueOfKey } from "./values.ts";
import {
  capitalised,
  ended,
  following,
  namesIn,
  oneLineItems,
  uncapitalised,
  withoutFullStop,
} from "./wording.ts";

/** Parts a sentence from the one to use if an answer that it needs is empty. */
const OTHERWISE = " || ";

/** Each `section.field` that a template names. */
export function keysIn(template: Prose): string[] {
  return [...new Set(template.flat().flatMap(placeholdersIn).map(({ key }) => key))];
}

function inForm(value: FieldValue, form: Form, before: string, names: Set<string>): string {
  const items = oneLineItems(value);
  const text = items.map((item, at) => at < items.length - 1 ? ended(item) : item).join(" ");
  switch (form) {
    case "exact":
      return withoutFullStop(text);
    case "capital":
      return capitalised(withoutFullStop(text));
    case "phrase":
      return following(
        before,
        joinWithAnd(items.map((item) => uncapitalised(withoutFullStop(item), names))),
      );
    case "sentence":
      return ended(capitalised(text));
    case "numbered":
      return items.map((item, at) => `${at + 1}. ${item}`).join("\n");
    case "bulleted":
      return items.map((item) => `- ${item}`).join("\n");
  }
}

/**
 * A line or a sentence is left out if an answer that it needs is empty. The sentences of a
 * paragraph get their full stops. `names` keep their capitals.
 */
export function composeWith(template: Prose, canvas: CanvasFields, names: Set<string>): string {
  const canFill = (text: string): boolean =>
    placeholdersIn(text).every(({ key, fallback }) =>
      fallback !== undefined || isFilled(valueOfKey(canvas, key))
    );
  const filled = (choices: string): string[] =>
    choices.split(OTHERWISE).filter(canFill).slice(0, 1).map((text) =>
      replacePlaceholders(text, ({ key, form = "exact", fallback = "" }, before) => {
        const value = valueOfKey(canvas, key);
        return isFilled(value) ? inForm(value, form, before, names) : fallback;
      })
    );
  const lines = template.flatMap((line) =>
    typeof line === "string" ? filled(line) : line.flatMap(filled).map(ended).join(" ") || []
  );
  return lines.join("\n").replace(/\n{3,}/g, "\n\n").trim();
}

export function compose(
  definition: PublicDefinition,
  template: Prose,
  canvas: CanvasFields,
): string {
  return composeWith(template, canvas, namesIn(definition, canvas));
}
