/** A PDF holds right-to-left text as it is seen, from the left. This puts it in the order it is read. */
import bidiFactory, { type Bidi } from "bidi-js";

// Its types describe an ES module, and Deno takes the package for CommonJS.
const bidi = (bidiFactory as unknown as () => Bidi)();
const RIGHT_TO_LEFT = /(?=\p{L})[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;
const MIRRORED = "()[]{}";

function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

export function isMostlyRightToLeft(letters: readonly string[]): boolean {
  const count = letters.filter(hasRightToLeft).length;
  return count > 0 && count * 2 > letters.filter((letter) => /\p{L}/u.test(letter)).length;
}

/** A line's ends may be in different scripts. Then its punctuation tells: a space comes after it. */
function startsAtRight(seen: readonly string[], isUsual: boolean): boolean {
  const line = seen.join("");
  if (/\p{L}[.!?]$/u.test(line) || /^[^:]*\p{L}: /u.test(line)) return false;
  if (/^[.!?؟]\p{L}/u.test(line) || / :\p{L}[^:]{0,80}$/u.test(line)) return true;
  const letters = seen.filter((letter) => /\p{L}/u.test(letter));
  const [left, right] = [letters[0], letters[letters.length - 1]].map(hasRightToLeft);
  return left && right ? true : isUsual && (left || right || isMostlyRightToLeft(letters));
}

/** Some programs give a mirrored bracket's shape, and others its meaning. One opens before a word. */
function withBracketsRight(line: string): string {
  return line.replace(
    /(?<=^|\s)[)\]}](?=[\p{L}\p{N}])|(?<=[\p{L}\p{M}\p{N}%.])[([{](?=$|[\s.,:;،])/gu,
    (bracket) => MIRRORED[MIRRORED.indexOf(bracket) ^ 1],
  );
}

/** `seen` has each glyph's letters, from the left. `isUsual`: the page is mostly right to left. */
export function inReadingOrder(
  seen: readonly string[],
  isUsual: boolean,
): { text: string; isRightToLeft: boolean } {
  if (!seen.some(hasRightToLeft)) return { text: seen.join(""), isRightToLeft: false };
  const isRightToLeft = startsAtRight(seen, isUsual);
  // Unicode's reordering undoes itself. A ligature moves as one, and brackets are not yet pairs.
  const glyphs = isRightToLeft ? seen.toReversed() : seen;
  const kinds = glyphs.map((text) => MIRRORED.includes(text) ? "!" : text[0]).join("")
    .replace(/\p{Cs}/gu, "!");
  const levels = bidi.getEmbeddingLevels(kinds, isRightToLeft ? "rtl" : "ltr");
  const ordered = bidi.getReorderedIndices(kinds, levels).map((at) => glyphs[at]);
  const text = (isRightToLeft ? ordered.reverse() : ordered).join("");
  return { text: withBracketsRight(text), isRightToLeft };
}
