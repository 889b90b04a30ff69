/** Whether a text carries a fact. It shares no code with the agent's guards, so it can catch them. */
import { type FieldValue, valueText } from "../../shared/definition/values.ts";
import type { Fact } from "./business.ts";
import { FIELDS } from "./places.ts";

const SMALL_WORDS = new Set(
  "a an and are at be by for from i in is it of on or so that the their them they to will with without"
    .split(" "),
);
const STEM_LENGTH = 5;
/** A coach may tidy the wording, but most of the owner's words must survive. */
const KEPT_SHARE = 0.6;

export function tokensOf(text: string): string[] {
  return text.normalize("NFKC").replace(/(?<=\d)[,.](?=\d{3}\b)/g, "")
    .match(/\d+(?:\.\d+)?|[\p{L}\p{M}]+/gu) ?? [];
}

export function stemOf(word: string): string {
  return word.toLowerCase().replace(/s$/, "").slice(0, STEM_LENGTH);
}

export function stemsOf(value: FieldValue): string[] {
  const words = tokensOf(valueText(value));
  return words.filter((word) => !SMALL_WORDS.has(word.toLowerCase())).map(stemOf);
}

function shareFound(wanted: readonly string[], value: FieldValue): number {
  const present = new Set(stemsOf(value));
  return wanted.filter((stem) => present.has(stem)).length / Math.max(wanted.length, 1);
}

/** True when the text has the fact's words in it, whatever else it has. */
export function mentions(text: FieldValue, { value }: Fact): boolean {
  return [value].flat().every((item) => shareFound(stemsOf(item), text) >= KEPT_SHARE);
}

/** True when the text has the words that set `other` apart from `own`. */
export function mixesIn(text: FieldValue, other: Fact, own: FieldValue): boolean {
  const shared = new Set(stemsOf(own));
  const telling = stemsOf(other.value).filter((stem) => !shared.has(stem));
  return telling.length >= 2 && shareFound(telling, text) >= 0.8;
}

/**
 * True when a field's value is this fact and little else: a pasted paragraph is not an answer.
 * A name must stand alone, and a list needs an item for each of the fact's.
 */
export function holds(value: FieldValue, fact: Fact, others: readonly Fact[] = []): boolean {
  if (!mentions(value, fact)) return false;
  if (Array.isArray(fact.value) && [value].flat().length < fact.value.length) return false;
  const length = stemsOf(fact.value).length;
  const room = FIELDS.get(fact.place)?.names ? length : length * 1.5 + 4;
  if (stemsOf(value).length > room) return false;
  return !others.some((other) => other.place !== fact.place && mixesIn(value, other, fact.value));
}
