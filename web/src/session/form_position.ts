/** Where the guided form stands, and what lies before and after. Pure. */
import type { Asking } from "../../../shared/client/mod.ts";
import {
  type FieldDefinition,
  fieldOf,
  type PublicDefinition,
  type SectionDefinition,
  sectionOf,
} from "../../../shared/definition/definition.ts";
import { keyOf } from "../../../shared/definition/places.ts";
import { type CanvasFields, isFilled } from "../../../shared/definition/values.ts";

/** A question; with no field, a section's review; with no section, the end. */
export interface Position {
  section?: string;
  field?: string;
}

/** What the form knows of the canvas, answers on their way included. */
export interface Standing {
  fields: CanvasFields;
  /** Ids of the finished sections. */
  done: string[];
  /** Keys of the skipped fields, the longest waiting first. */
  skipped: string[];
}

const OPENING_PAYLOAD = /^vc:(?:go|work):(\w+)(?::(\w+)(?::(.+))?)?$/s;

export function positionOf(asking: Asking): Position {
  if (asking.kind === "nothing") return {};
  return { section: asking.section_id, field: "field_id" in asking ? asking.field_id : undefined };
}

/** Where a message leads, if it opens a section or a field, and the finding that it brings. */
export function openedBy(message = ""): Position & { section: string; finding?: string } | null {
  const [, section, field, finding] = message.match(OPENING_PAYLOAD) ?? [];
  return section ? { section, field, finding } : null;
}

/** The fields that have a question of their own. */
export function questionsOf(section: SectionDefinition): FieldDefinition[] {
  return section.fields.filter(({ askedWith }) => !askedWith);
}

/** The fields that are shown together with this one. The first has the question. */
export function shownWith(section: SectionDefinition, fieldId: string): FieldDefinition[] {
  const id = fieldOf(section, fieldId).askedWith ?? fieldId;
  return [fieldOf(section, id), ...section.fields.filter(({ askedWith }) => askedWith === id)];
}

/** Alike for the fields that are shown together. */
export function screenOf(definition: PublicDefinition, { section, field }: Position = {}): string {
  const [asked] = section && field ? shownWith(sectionOf(definition, section), field) : [];
  return `${section}.${asked?.id}`;
}

export function positionBefore(
  { sections }: PublicDefinition,
  { section: id, field }: Position,
): Position | undefined {
  const all = sections.flatMap((section) =>
    questionsOf(section).map((each) => ({ section: section.id, field: each.id }))
  );
  const section = sections.find((each) => each.id === id);
  if (!section) return all.at(-1);
  if (!field) return all.findLast((each) => each.section === id);
  const [asked] = shownWith(section, field);
  return all[all.findIndex((each) => each.section === id && each.field === asked.id) - 1];
}

/**
 * What the server will most likely ask next, so that it can be shown with no wait. The server has
 * the last word, since only it knows the whole conversation.
 */
export function likelyNext(
  definition: PublicDefinition,
  { fields, done, skipped }: Standing,
  from?: string,
): Position {
  const ids = [...from ? [from] : [], ...definition.sections.map(({ id }) => id)];
  const waiting = new Map<string, Position>();
  for (const section of ids.filter((id) => !done.includes(id))) {
    const open = questionsOf(sectionOf(definition, section)).filter(({ id: field, optional }) =>
      !isFilled(fields[section]?.[field]) &&
      !(optional && skipped.includes(keyOf({ section, field })))
    );
    if (open.length === 0) return { section };
    for (const { id: field } of open) {
      if (!skipped.includes(keyOf({ section, field }))) return { section, field };
      waiting.set(keyOf({ section, field }), { section, field });
    }
  }
  return skipped.map((key) => waiting.get(key)).find(Boolean) ?? {};
}
