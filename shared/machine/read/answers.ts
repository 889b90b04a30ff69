import type { FieldDefinition, FieldValue } from "../../canvas/definition.ts";
import { isPlaceholder } from "../../canvas/rules.ts";
import { splitList } from "./lists.ts";
import { readName } from "./names.ts";

/** The value that a text gives a field: a list's items, a name alone, or the text itself. */
export function readAnswer(field: FieldDefinition, text: string): FieldValue {
  if (field.items) return splitList(text).filter((item) => !isPlaceholder(item));
  return field.names ? readName(field.names, text) : text;
}
