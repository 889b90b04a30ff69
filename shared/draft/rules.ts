import { fold, isBlank } from "../base/text/clean.ts";
import { wordsOf } from "../base/text/words.ts";
import type { FieldDefinition, Range, SectionDefinition } from "../definition/definition.ts";
import { type Fields, type FieldValue, isFilled, valueText } from "../definition/values.ts";

/** The lowest rating that finishes a section. */
export const PASSING_SCORE = 3;

export function requiredFields(section: SectionDefinition): FieldDefinition[] {
  return section.fields.filter((field) => !field.optional);
}

export function missingFields(section: SectionDefinition, fields: Fields): FieldDefinition[] {
  return requiredFields(section).filter((field) => !isFilled(fields[field.id]));
}

export interface CountAdvice extends Range {
  unit: "words" | "items";
  count: number;
}

/** Says how a filled value misses its word or item range. Advice only: it blocks nothing. */
export function countAdvice(field: FieldDefinition, value: FieldValue): CountAdvice | undefined {
  const range = field.items ?? field.words;
  if (!range || !isFilled(value)) return undefined;
  const count = Array.isArray(value) ? value.length : wordsOf(value).length;
  if (count >= range.min && count <= range.max) return undefined;
  return { unit: field.items ? "items" : "words", count, ...range };
}

const PLACEHOLDER =
  /^(n\/?a|tb[adc]|to ?do|none|null|nil|undefined|unknown|empty|blank|placeholder|x{2,}|not (yet )?(provided|specified|given|stated|known|available|applicable|mentioned|answered)( yet)?|no (answer|response)( given)?|to be (determined|decided|confirmed|announced))$/;

/** True for filler such as "N/A", "…" or "[Your name]", which must never replace an answer. */
export function isPlaceholder(value: FieldValue): boolean {
  const text = fold(valueText(value));
  if (isBlank(text) || /^[\s.\-–—_?]+$/.test(text)) return true;
  if (/^(\[[^\]]*\]|<[a-z_ ]+>|\{[^}]*\}+)\.?$/.test(text)) return true;
  return PLACEHOLDER.test(text.replace(/^[("'“]+|[)"'”.!]{1,4}$/g, ""));
}

export function adviceText(field: string, { count, unit, min, max }: CountAdvice): string {
  const has = `${count} ${count === 1 ? unit.slice(0, -1) : unit}`;
  const change = count > max ? "shorten" : "add to";
  return `${field} has ${has}, and ${min} to ${max} work best. You can ${change} it, or leave it as it is.`;
}

/** The owner's last rating did not pass, and the section has not been finished since. */
export function isRatedLow({ status, score }: { status: string; score: number | null }): boolean {
  return status !== "done" && score !== null && score < PASSING_SCORE;
}
