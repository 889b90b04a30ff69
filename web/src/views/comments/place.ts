import type { FieldComment } from "../../../../shared/client/mod.ts";
import {
  findField,
  findSection,
  type PublicDefinition,
} from "../../../../shared/definition/definition.ts";
import { keyOfWire, nameOf, placesOf } from "../../../../shared/definition/places.ts";

/** What a comment is about. A comment can outlast its field, which then goes by its id. */
export function namesOf(
  definition: PublicDefinition,
  { section_id, field_id }: FieldComment,
): { section: string; field: string; whole: string } {
  const section = findSection(definition, section_id);
  const field = section && findField(section, field_id);
  const names = { section: section?.title ?? section_id, field: field?.label ?? field_id };
  const key = keyOfWire({ section_id, field_id });
  return { ...names, whole: section && field ? nameOf({ key, section, field }) : names.field };
}

/** In the canvas's order, and oldest first within a field. */
export function inCanvasOrder(
  definition: PublicDefinition,
  comments: FieldComment[],
): FieldComment[] {
  const keys = placesOf(definition).map(({ key }) => key);
  const rank = (comment: FieldComment): number => keys.indexOf(keyOfWire(comment));
  return comments.toSorted((first, second) => rank(first) - rank(second));
}
