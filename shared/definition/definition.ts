/** A definition's types, and its sections and fields by id. It loads no schema, so it is light. */
import type { PublicDefinition } from "./schema/canvas.ts";
import type { FieldDefinition, SectionDefinition } from "./schema/sections.ts";

export type { Brief, Example, Task } from "./schema/brief.ts";
export type { CanvasDefinition, DefinitionData, PublicDefinition } from "./schema/canvas.ts";
export type { Check, Pairing, PieceDefinition, TestedGroup } from "./schema/features.ts";
export type { Page } from "./schema/page.ts";
export type { Prose, Range } from "./schema/parts.ts";
export type { FieldDefinition, SectionDefinition } from "./schema/sections.ts";

export function findSection(
  definition: PublicDefinition,
  id: string,
): SectionDefinition | undefined {
  return definition.sections.find((section) => section.id === id);
}

export function findField(section: SectionDefinition, id: string): FieldDefinition | undefined {
  return section.fields.find((field) => field.id === id);
}

/** For ids that have been checked already. Throws a `RangeError` for any other. */
export function sectionOf(definition: PublicDefinition, id: string): SectionDefinition {
  const section = findSection(definition, id);
  if (!section) throw new RangeError(`Unknown section "${id}"`);
  return section;
}

/** For ids that have been checked already. Throws a `RangeError` for any other. */
export function fieldOf(section: SectionDefinition, id: string): FieldDefinition {
  const field = findField(section, id);
  if (!field) throw new RangeError(`Unknown field "${section.id}.${id}"`);
  return field;
}
