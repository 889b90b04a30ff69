import { UNSPACED } from "./tokens.ts";

const UNSPACED_SCRIPT = new RegExp(`[${UNSPACED}]`, "u");

// Slow to make, and most requests never need them.
let segmenter: Intl.Segmenter | undefined;
let lists: Intl.ListFormat | undefined;

/** Segmenting is slow, and slower the longer the text. Past this, a word is taken as two letters. */
const MOST_SEGMENTED = 2000;

function segmented(token: string): string[] {
  segmenter ??= new Intl.Segmenter(undefined, { granularity: "word" });
  const words: string[] = [];
  for (const part of segmenter.segment(token)) if (part.isWordLike) words.push(part.segment);
  return words;
}

/** The words of a text, also in languages written without spaces. "Last-minute" is one word. */
export function wordsOf(text: string): string[] {
  const tokens = text.split(/\s+/).filter((token) => /[\p{L}\p{N}]/u.test(token));
  if (!UNSPACED_SCRIPT.test(text)) return tokens;
  let room = MOST_SEGMENTED;
  return tokens.flatMap((token) => {
    if (!UNSPACED_SCRIPT.test(token)) return token;
    room -= token.length;
    return room >= 0 ? segmented(token) : token.match(/[\p{L}\p{N}]{1,2}/gu) ?? [];
  });
}

/** "a", "a and b", "a, b and c". */
export function joinWithAnd(items: readonly string[]): string {
  // British English has no comma before "and".
  return items.length < 2 ? items.join("") : (lists ??= new Intl.ListFormat("en-GB")).format(items);
}
