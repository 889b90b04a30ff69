/** Whether a model's text rests on words that were really said. It works in any language. */
import { tokensOf } from "../text/tokens.ts";

/** Enough of a word to match its other forms. */
const STEM_LENGTH = 5;
/** A coach may tidy the wording, but half of it must be the source's. */
const GROUNDED_SHARE = 0.5;
const REPEATED_SHARE = 0.9;

function stemOf(word: string): string {
  return word.replace(/(?<=...)s$/, "").slice(0, STEM_LENGTH);
}

/** Words count by their length, so that "the" and "of" prove little. */
function shareFoundIn(source: string, text: string): number {
  const stems = new Set(tokensOf(source).map(({ word }) => stemOf(word)));
  let [found, all] = [0, 0];
  for (const { word } of tokensOf(text)) {
    all += word.length;
    if (stems.has(stemOf(word))) found += word.length;
  }
  return all === 0 ? Number(source.includes(text)) : found / all;
}

export function restsOn(source: string, text: string): boolean {
  return shareFoundIn(source, text) >= GROUNDED_SHARE;
}

/** True when the text says nothing that the source does not. */
export function repeats(source: string, text: string): boolean {
  return shareFoundIn(source, text) >= REPEATED_SHARE;
}
