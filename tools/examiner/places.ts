/** A place is "section.field". The Examiner takes them from the agent's own definition. */
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import type { Asking, FieldOption, ReplyData, SectionDetail } from "../../shared/client/mod.ts";
import { type FieldDefinition, sectionOf } from "../../shared/definition/definition.ts";
import type { FieldValue } from "../../shared/definition/values.ts";

/** Section id → the section as the API last showed it. */
export type Canvas = Record<string, SectionDetail>;

export const FIELDS: ReadonlyMap<string, FieldDefinition> = new Map(
  valueCanvas.sections.flatMap((section) =>
    section.fields.map((field) => [`${section.id}.${field.id}`, field] as const)
  ),
);

export const SECTION_IDS: readonly string[] = valueCanvas.sections.map(({ id }) => id);

export function partsOf(place: string): [section: string, field: string] {
  const [section, field] = place.split(".");
  return [section, field];
}

export function placeOf(
  { section_id, field_id }: { section_id: string; field_id: string },
): string {
  return `${section_id}.${field_id}`;
}

export function placesIn(section: string): string[] {
  return sectionOf(valueCanvas, section).fields.map(({ id }) => `${section}.${id}`);
}

export function titleOf(section: string): string {
  return sectionOf(valueCanvas, section).title;
}

export function valueAt(canvas: Canvas, place: string): FieldValue {
  const [section, field] = partsOf(place);
  return canvas[section]?.fields[field] ?? "";
}

export function suggestionAt(canvas: Canvas, place: string): FieldValue | undefined {
  const [section, field] = partsOf(place);
  return canvas[section]?.suggestions.find(({ field_id }) => field_id === field)?.value;
}

/** The field that a question, or a choice about a suggestion, is about. */
export function placeAsked(asking: Asking | undefined): string | undefined {
  if (asking?.kind !== "field" && asking?.kind !== "choice") return undefined;
  return asking.field_id && `${asking.section_id}.${asking.field_id}`;
}

/** The sections that a rating would finish. */
export function sectionsToRate(asking: Asking | undefined): string[] {
  return asking?.kind === "rating" ? [asking.section_id, ...asking.together_with ?? []] : [];
}

export function optionsFor({ options }: ReplyData, place: string): FieldOption[] {
  return options.filter((option) => placeOf(option) === place);
}

export function isFinished(canvas: Canvas): boolean {
  return SECTION_IDS.every((id) => canvas[id]?.status === "done");
}
