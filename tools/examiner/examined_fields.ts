/** The fields of the canvas type that is examined, each under its key, "section.field". */
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { type FieldDefinition, sectionOf } from "../../shared/definition/definition.ts";
import { placesOf } from "../../shared/definition/places.ts";

const PLACES = placesOf(valueCanvas);

export const FIELDS: ReadonlyMap<string, FieldDefinition> = new Map(
  PLACES.map(({ key, field }) => [key, field]),
);

export const SECTION_IDS: readonly string[] = valueCanvas.sections.map(({ id }) => id);

export function splitKey(key: string): [section: string, field: string] {
  const [section, field] = key.split(".");
  return [section, field];
}

export function keysIn(sectionId: string): string[] {
  return PLACES.filter(({ section }) => section.id === sectionId).map(({ key }) => key);
}

export function titleOf(section: string): string {
  return sectionOf(valueCanvas, section).title;
}
