/**
 * Whether a text carries a fact. It compares the first letters of words, and on purpose shares no
 * code with shared/base/text: a fault in the product's reading of words must not hide here too.
 * The published counts of facts are defined by these rules and numbers.
 */
import { type FieldValue, valueText } from "../../shared/definition/values.ts";
import type { Fact } from "./business.ts";
import { FIELDS } from "./examined_fields.ts";

const SMALL_WORDS = new Set(
  "a an and are at be by for from i in is it of on or so that the their them they to will with without"
    .split(" "),
);
const PREFIX_LENGTH = 5;
/** A coach may tidy the wording, but most of the owner's words must survive. */
const KEPT_SHARE = 0.6;

export function wordsAndNumbers(text: string): string[] {
  return text.normalize("NFKC").replace(/(?<=\d)[,.](?=\d{3}\b)/g, "")
    .match(/\d+(?:\.\d+)?|[\p{L}\p{M}]+/gu) ?? [];
}

export function prefixOf(word: string): string {
  return word.toLowerCase().replace(/s$/, "").slice(0, PREFIX_LENGTH);
}

export function prefixesOf(value: FieldValue): string[] {
  const words = wordsAndNumbers(valueText(value));
  return words.filter((word) => !SMALL_WORDS.has(word.toLowerCase())).map(prefixOf);
}

function shareFound(wanted: readonly string[], value: FieldValue): number {
  const present = new Set(prefixesOf(value));
  return wanted.filter((prefix) => present.has(prefix)).length / Math.max(wanted.length, 1);
}

/** True when the text has the fact's words in it, whatever else it has. */
export function mentions(text: FieldValue, { value }: Fact): boolean {
  return [value].flat().every((item) => shareFound(prefixesOf(item), text) >= KEPT_SHARE);
}

/** True when the text has the words that set `other` apart from `own`. */
export function mixesIn(text: FieldValue, other: Fact, own: FieldValue): boolean {
  const shared = new Set(prefixesOf(own));
  const telling = prefixesOf(other.value).filter((prefix) => !shared.has(prefix));
  return telling.length >= 2 && shareFound(telling, text) >= 0.8;
}

/**
 * True when a field's value is this fact and little else: a pasted paragraph is not an answer.
 * A name must stand alone, and a list needs an item for each of the fact's.
 */
export function holds(value: FieldValue, fact: Fact, others: readonly Fact[] = []): boolean {
  if (!mentions(value, fact)) return false;
  if (Array.isArray(fact.value) && [value].flat().length < fact.value.length) return false;
  const length = prefixesOf(fact.value).length;
  const room = FIELDS.get(fact.place)?.names ? length : length * 1.5 + 4;
  if (prefixesOf(value).length > room) return false;
  return !others.some((other) => other.place !== fact.place && mixesIn(value, other, fact.value));
}
