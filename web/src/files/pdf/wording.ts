/** What a line's own words say about where it starts and ends. */
import type { ListItem } from "../../../../shared/base/text/nested_lists.ts";

/** Scripts that have no spaces between words. */
export const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\u3001-\u303f\u30fc\uff01-\uff60]/u;

const LABELLED = /^[^\p{Ll}\s:：](?:[^:：.,;!?]{0,48})(?::(?:\s|$)|：)/u;
const DANGLING =
  /(?:[,&/、，،]|\s(?:a|an|and|are|as|at|by|for|from|in|is|my|of|on|or|our|that|the|their|to|with|your))$/;
const MARKER =
  /^(?:[•·▪■◦○‣●➢✓✔]\s*|[×✗]\s+|(?<dash>[*–-])\s+|(?<number>\(?\d{1,3}[.)])\s+)(?=\S)/u;

export function startsInLowerCase(text: string): boolean {
  return /^[(“‘"']?\p{Ll}/u.test(text);
}

/** "Company: …" */
export function isLabelled(text: string): boolean {
  return (text.match(LABELLED)?.[0].trim().split(" ").length ?? Infinity) <= 6;
}

export function isLabelledValue(text: string): boolean {
  return isLabelled(text) && /[:：]\s*\S/.test(text);
}

/** No sentence ends so. */
export function dangles(text: string): boolean {
  return DANGLING.test(text.slice(-10));
}

/** A list item's words, and its number or dash. */
export function itemOf(text: string): ListItem | undefined {
  const match = text.match(MARKER);
  if (!match) return undefined;
  const { number, dash } = match.groups ?? {};
  return { text: text.slice(match[0].length), ordered: !!number, marker: number ?? dash };
}
