/** Every field of a canvas as one flat list, for work that crosses sections. */
import { clip } from "../base/text/clean.ts";
import {
  type FieldDefinition,
  fieldOf,
  findField,
  findSection,
  type PublicDefinition,
  type SectionDefinition,
  sectionOf,
} from "./definition.ts";
import type { CanvasFields, FieldValue } from "./values.ts";

/** Keeps a prompt's size bounded, however long an answer is. */
const LISTED_CHARACTERS = 800;

export interface Place {
  /** `section.field` */
  key: string;
  section: SectionDefinition;
  field: FieldDefinition;
}

/** A place by its ids alone, as actions and checkpoints hold it. */
export interface PlaceId {
  section: string;
  field: string;
}

export function keyOf({ section, field }: PlaceId): string {
  return `${section}.${field}`;
}

export function idOf({ section, field }: Place): PlaceId {
  return { section: section.id, field: field.id };
}

export function placesOf(definition: PublicDefinition): Place[] {
  return definition.sections.flatMap((section) =>
    section.fields.map((field) => ({
      key: keyOf({ section: section.id, field: field.id }),
      section,
      field,
    }))
  );
}

/** Whether the section is there, and the field too if one is named. */
export function hasPlace(
  definition: PublicDefinition,
  id: { section: string; field?: string | null },
): boolean {
  const section = findSection(definition, id.section);
  return section !== undefined &&
    (typeof id.field !== "string" || findField(section, id.field) !== undefined);
}

/** For ids that have been checked already. Throws a `RangeError` for any other. */
export function placeAt(definition: PublicDefinition, ids: PlaceId): Place {
  const section = sectionOf(definition, ids.section);
  return { key: keyOf(ids), section, field: fieldOf(section, ids.field) };
}

/** For a key that has been checked already. */
export function placeWithKey(definition: PublicDefinition, key: string): Place {
  const [section, field] = key.split(".");
  return placeAt(definition, { section, field });
}

export function valueAt(canvas: CanvasFields, { section, field }: Place): FieldValue {
  return canvas[section.id]?.[field.id] ?? "";
}

/** A canvas that has these places and no others. */
export function fieldsAt(
  places: readonly Place[],
  valueOf: (place: Place) => FieldValue,
): CanvasFields {
  const canvas: CanvasFields = {};
  for (const place of places) (canvas[place.section.id] ??= {})[place.field.id] = valueOf(place);
  return canvas;
}

/** A place as the API names it. */
export function wireIds({ section, field }: Place): { section_id: string; field_id: string } {
  return { section_id: section.id, field_id: field.id };
}

export function keyOfWire({ section_id, field_id }: ReturnType<typeof wireIds>): string {
  return keyOf({ section: section_id, field: field_id });
}

/** "Pain 1: Cost", or just the title where the section has one field. */
export function nameOf({ section, field }: Place): string {
  return section.fields.length === 1 ? section.title : `${section.title}: ${field.label}`;
}

export function namedIds(place: Place): { section_id: string; field_id: string; place: string } {
  return { ...wireIds(place), place: nameOf(place) };
}

/** One `section.field: value` line for each place, for a model to read. */
export function listValues(canvas: CanvasFields, places: readonly Place[]): string {
  return places.map((place) => {
    const text = [valueAt(canvas, place)].flat().join(" | ").replaceAll("\n", " ");
    return `${place.key}: ${clip(text, LISTED_CHARACTERS)}`;
  }).join("\n");
}
