/** Every field of a canvas as one flat list, for work that crosses sections. */
import { clip } from "../text/clean.ts";
import {
  type AgentDefinition,
  type CanvasFields,
  type FieldDefinition,
  fieldOf,
  type FieldValue,
  type SectionDefinition,
  sectionOf,
} from "./definition.ts";

/** Keeps a prompt's size bounded, however long an answer is. */
const LISTED_CHARACTERS = 800;

export interface Place {
  /** `section.field` */
  key: string;
  section: SectionDefinition;
  field: FieldDefinition;
}

export function placesOf(agent: AgentDefinition): Place[] {
  return agent.sections.flatMap((section) =>
    section.fields.map((field) => ({ key: `${section.id}.${field.id}`, section, field }))
  );
}

/** For ids that have been checked already. Throws a `RangeError` for any other. */
export function placeAt(agent: AgentDefinition, ids: { section: string; field: string }): Place {
  const section = sectionOf(agent, ids.section);
  return { key: `${ids.section}.${ids.field}`, section, field: fieldOf(section, ids.field) };
}

export function valueAt(canvas: CanvasFields, { section, field }: Place): FieldValue {
  return canvas[section.id]?.[field.id] ?? "";
}

/** A place as the API names it. */
export function idsOf({ section, field }: Place): { section_id: string; field_id: string } {
  return { section_id: section.id, field_id: field.id };
}

/** "Pain 1: Cost", or just "Prize" where the section has one field. */
export function nameOf({ section, field }: Place): string {
  return section.fields.length === 1 ? section.title : `${section.title}: ${field.label}`;
}

export function namedIds(place: Place): { section_id: string; field_id: string; place: string } {
  return { ...idsOf(place), place: nameOf(place) };
}

/** One `section.field: value` line for each place, for a model to read. */
export function listValues(canvas: CanvasFields, places: readonly Place[]): string {
  return places.map((place) => {
    const text = [valueAt(canvas, place)].flat().join(" | ").replaceAll("\n", " ");
    return `${place.key}: ${clip(text, LISTED_CHARACTERS)}`;
  }).join("\n");
}
