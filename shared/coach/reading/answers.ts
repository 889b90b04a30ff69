import { splitList } from "../../base/text/lists.ts";
import type { FieldDefinition } from "../../definition/definition.ts";
import type { FieldValue } from "../../definition/values.ts";
import { isPlaceholder } from "../../draft/rules.ts";
import { readName } from "./names.ts";

/** The value that a text gives a field: a list's items, a name alone, or the text itself. */
export function readAnswer(field: FieldDefinition, text: string): FieldValue {
  if (field.items) return splitList(text, field.label).filter((item) => !isPlaceholder(item));
  return field.names ? readName(field.names, text) : text;
}
