/** Removes what Postgres cannot store: NUL goes, and half a surrogate pair becomes U+FFFD. */
export function cleanText(text: string): string {
  return text.replaceAll("\0", "").toWellFormed();
}

/** True when the text shows nothing, zero-width characters included. */
export function isBlank(text: string): boolean {
  return !/[^\s\p{Cc}\p{Cf}]/u.test(text);
}

/** Length in code points, which is how Postgres and our stated limits count. */
export function countCharacters(text: string): number {
  return text.length - (text.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0);
}

/** Shortens to at most `limit` code points, ending in an ellipsis, without splitting an emoji. */
export function clip(text: string, limit: number): string {
  if (countCharacters(text) <= limit) return text;
  let kept = "";
  let length = 0;
  for (const { segment } of new Intl.Segmenter().segment(text.slice(0, limit * 2))) {
    length += countCharacters(segment);
    if (length >= limit) break;
    kept += segment;
  }
  return `${kept.trimEnd()}…`;
}

/** The text's non-blank lines, trimmed, whatever its line ends. */
export function linesOf(text: string): string[] {
  return text.split(/[\r\n\u2028\u2029]+/).map((line) => line.trim()).filter((line) => line);
}

/** Folds case, width, spacing and curly apostrophes, for comparing what people type. */
export function fold(text: string): string {
  return text.normalize("NFKC").toLowerCase().replace(/[‘’]/g, "'").replace(/\s+/g, " ").trim();
}
