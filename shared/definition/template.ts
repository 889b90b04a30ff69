/** Questions and the checklist, which quote the start of an answer as it was written, less its full stop. */
import { clip } from "../base/text/clean.ts";
import type { PublicDefinition } from "./definition.ts";
import { replacePlaceholders } from "./placeholders.ts";
import { type CanvasFields, valueOfKey, valueText } from "./values.ts";
import { withoutFullStop } from "./wording.ts";

const QUOTED_CHARACTERS = 80;

export function fillTemplate(
  template: string,
  canvas: CanvasFields,
  escape: (text: string) => string = (text) => text,
): string {
  return replacePlaceholders(template, ({ key, fallback = "" }) => {
    const answer = valueText(valueOfKey(canvas, key)).replaceAll("\n", " ");
    return answer ? escape(clip(withoutFullStop(answer), QUOTED_CHARACTERS)) : fallback;
  });
}

/** The closing checklist in plain text, made from the canvas's own answers. */
export function checklistOf(definition: PublicDefinition, canvas: CanvasFields): string[] {
  return definition.checklist.map((item) => fillTemplate(item, canvas));
}
