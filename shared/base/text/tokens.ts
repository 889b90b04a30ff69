import { fold } from "./clean.ts";

/** The scripts that are written without spaces, for a character class. */
export const UNSPACED = String
  .raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
/** A word, or one character of such a script. */
const TOKEN = new RegExp(String.raw`[${UNSPACED}]|(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}])+`, "gu");

export interface Token {
  word: string;
  start: number;
  end: number;
}

export function tokensOf(text: string): Token[] {
  return Array.from(text.matchAll(TOKEN), ({ 0: written, index }) => ({
    word: fold(written),
    start: index,
    end: index + written.length,
  }));
}

/** Where `quote` stands among a text's tokens, whatever its case, spacing and punctuation. */
export function findQuote(
  tokens: readonly Token[],
  quote: string,
): { start: number; end: number } | undefined {
  const words = tokensOf(quote).map(({ word }) => word);
  if (words.length === 0) return undefined;
  const at = tokens.findIndex((_, first) =>
    words.every((word, offset) => tokens[first + offset]?.word === word)
  );
  return at < 0 ? undefined : { start: tokens[at].start, end: tokens[at + words.length - 1].end };
}

/** The text's words between single spaces, so that `includes` matches whole words only. */
export function spacedWords(text: string): string {
  return ` ${fold(text).match(TOKEN)?.join(" ") ?? ""} `;
}
