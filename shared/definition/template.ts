import { clip } from "../base/text/clean.ts";
import type { CanvasDefinition } from "./definition.ts";
import { type CanvasFields, valueText } from "./values.ts";

const QUOTED_CHARACTERS = 80;

/** Replaces each `{section.field|fallback}` with the start of that answer. */
export function fillTemplate(
  template: string,
  canvas: CanvasFields,
  escape: (text: string) => string = (text) => text,
): string {
  return template.replace(
    /\{(\w+)\.(\w+)\|([^}]*)\}/g,
    (_match, section: string, field: string, fallback: string) => {
      const answer = valueText(canvas[section]?.[field] ?? "").replaceAll("\n", " ");
      return answer ? escape(clip(answer, QUOTED_CHARACTERS)) : fallback;
    },
  );
}

/** The closing checklist in plain text, made from the canvas's own answers. */
export function checklistOf(definition: CanvasDefinition, canvas: CanvasFields): string[] {
  return definition.checklist.map((item) => fillTemplate(item, canvas));
}
