import { UNSPACED } from "./tokens.ts";

const UNSPACED_SCRIPT = new RegExp(`[${UNSPACED}]`, "u");

// Slow to make, and most requests never need them.
let segmenter: Intl.Segmenter | undefined;
let lists: Intl.ListFormat | undefined;

/** The words of a text, also in languages written without spaces. "Last-minute" is one word. */
export function wordsOf(text: string): string[] {
  return text.split(/\s+/).flatMap((token) => {
    if (!UNSPACED_SCRIPT.test(token)) return /[\p{L}\p{N}]/u.test(token) ? [token] : [];
    segmenter ??= new Intl.Segmenter(undefined, { granularity: "word" });
    return Array.from(segmenter.segment(token)).filter((part) => part.isWordLike).map((part) =>
      part.segment
    );
  });
}

/** "a", "a and b", "a, b and c". */
export function joinWithAnd(items: readonly string[]): string {
  // British English has no comma before "and".
  return items.length < 2 ? items.join("") : (lists ??= new Intl.ListFormat("en-GB")).format(items);
}
