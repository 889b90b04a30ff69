import { splitList } from "../../base/text/lists.ts";
import type { FieldDefinition } from "../../definition/definition.ts";
import type { FieldValue } from "../../definition/values.ts";
import { isPlaceholder } from "../../draft/rules.ts";
import { type NameKind, readName } from "./names.ts";

/** An answer of a few words is a label, and people introduce it as they do a name. */
const MOST_WORDS_IN_A_LABEL = 5;

export function isLabel({ words }: FieldDefinition): boolean {
  return words !== undefined && words.max <= MOST_WORDS_IN_A_LABEL;
}

export function nameKindOf(field: FieldDefinition): NameKind | undefined {
  return field.names ?? (isLabel(field) ? "coined" : undefined);
}

/** The value of a text that is known to be an answer: a list's items, a name alone, or the text. */
export function readAnswer(field: FieldDefinition, text: string): FieldValue {
  if (field.items) return splitList(text, field.label).filter((item) => !isPlaceholder(item));
  const reading = field.names && readName(field.names, text);
  return reading?.isIntroduced ? reading.name : text;
}
