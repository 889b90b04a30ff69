import type { FieldComment } from "../../../../shared/client/mod.ts";
import {
  findField,
  findSection,
  type PublicDefinition,
} from "../../../../shared/definition/definition.ts";

/** What a comment is about. A comment can outlast its field, which then goes by its id. */
export function namesOf(
  definition: PublicDefinition,
  { section_id, field_id }: FieldComment,
): { section: string; field: string } {
  const section = findSection(definition, section_id);
  const field = section && findField(section, field_id);
  return { section: section?.title ?? section_id, field: field?.label ?? field_id };
}

/** In the canvas's order, and oldest first within a field. */
export function inCanvasOrder(
  { sections }: PublicDefinition,
  comments: FieldComment[],
): FieldComment[] {
  const keys = sections.flatMap(({ id, fields }) => fields.map((field) => `${id}.${field.id}`));
  const rank = (comment: FieldComment): number => keys.indexOf(placeKey(comment));
  return comments.toSorted((first, second) => rank(first) - rank(second));
}

export function placeKey({ section_id, field_id }: FieldComment): string {
  return `${section_id}.${field_id}`;
}
