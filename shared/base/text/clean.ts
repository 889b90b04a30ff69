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
  return text.replace(/[\ud800-\udbff][\udc00-\udfff]/g, "_").length;
}

// Slow to make, and most requests never need it.
let graphemes: Intl.Segmenter | undefined;

/** Shortens to at most `limit` code points, ending in an ellipsis, without splitting an emoji. */
export function clip(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const start = text.slice(0, limit * 2 + 2);
  if (countCharacters(start) <= limit) return text;
  let end = 0;
  for (let count = 1; count < limit; count++) end += start.codePointAt(end)! > 0xffff ? 2 : 1;
  const cut = (graphemes ??= new Intl.Segmenter()).segment(start).containing(end)?.index;
  return `${start.slice(0, cut).trimEnd()}…`;
}

const LINE_ENDS = ["\n", "\r", "\u2028", "\u2029"];

/** The text's non-blank lines, trimmed, whatever its line ends. */
export function linesOf(text: string): string[] {
  // Far quicker than the pattern, on a long text of one line.
  const isOneLine = !LINE_ENDS.some((end) => text.includes(end));
  return (isOneLine ? [text] : text.split(/[\r\n\u2028\u2029]+/)).map((line) => line.trim()).filter(
    (line) => line,
  );
}

/** Unicode's own bound on a run of marks (UAX #15, stream-safe text). No language has more. */
const THIRTY_MARKS = /[\p{M}\uff9e\uff9f]{30}/gu;
/** Japanese words and Arabic phrases in one character each, and up to 18 when spelled out. */
const WORD_SIGNS = /([\u3300-\u3357\u337f\ufdfa\ufdfb]+)/;

/** As `normalize`, whose time is the square of a run of marks: a joiner breaks such runs up. */
export function normalized(text: string, form: "NFD" | "NFKC" | "NFKD"): string {
  if (!/[^\0-\x7f]/.test(text)) return text;
  return text.replace(THIRTY_MARKS, "$&\u034f").split(WORD_SIGNS)
    .map((part, at) => at % 2 ? part : part.normalize(form)).join("");
}

/** Folds case, width, spacing and curly apostrophes, for comparing what people type. */
export function fold(text: string): string {
  return normalized(text, "NFKC").toLowerCase().replace(/[‘’]/g, "'").replace(/\s{2,}|[^\S ]/g, " ")
    .trim();
}
