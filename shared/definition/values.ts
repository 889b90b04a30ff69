import { isBlank } from "../base/text/clean.ts";

/** A field's value: text with one paragraph a line, or a list of one-line items. */
export type FieldValue = string | string[];

/** Field id → value. Empty fields hold "" or []. */
export type Fields = Record<string, FieldValue>;

/** Section id → its fields. */
export type CanvasFields = Record<string, Fields>;

export function valueText(value: FieldValue): string {
  return typeof value === "string" ? value : value.join("\n");
}

export function isFilled(value: FieldValue | undefined): boolean {
  return value !== undefined && !isBlank(valueText(value));
}

export function sameValue(first: FieldValue, second: FieldValue): boolean {
  return valueText(first) === valueText(second);
}
/** The value at `section.field`. One that the canvas lacks is empty. */
export function valueOfKey(canvas: CanvasFields, key: string): FieldValue {
  const [section, field] = key.split(".");
  return canvas[section]?.[field] ?? "";
}
