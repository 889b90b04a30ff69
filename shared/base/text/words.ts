import { UNSPACED } from "./tokens.ts";

const UNSPACED_SCRIPT = new RegExp(`[${UNSPACED}]`, "u");

// Slow to make, and most texts never need it.
let segmenter: Intl.Segmenter | undefined;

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
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}
