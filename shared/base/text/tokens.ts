import { fold } from "./clean.ts";
import { matchesOf } from "./patterns.ts";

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
  return Array.from(matchesOf(text, TOKEN), ({ 0: written, index }) => ({
    word: fold(written),
    start: index,
    end: index + written.length,
  }));
}

function joined(tokens: readonly Token[]): string {
  return `\0${tokens.map(({ word }) => word).join("\0")}\0`;
}

/** Tells where a quote stands in the text, whatever its case, spacing and punctuation. */
export function quoteLocator(
  text: string,
): (quote: string) => { start: number; end: number } | undefined {
  const tokens = tokensOf(text);
  const whole = joined(tokens);
  return (quote) => {
    const wanted = tokensOf(quote);
    const found = wanted.length > 0 ? whole.indexOf(joined(wanted)) : -1;
    if (found < 0) return undefined;
    const at = whole.slice(0, found).split("\0").length - 1;
    return { start: tokens[at].start, end: tokens[at + wanted.length - 1].end };
  };
}

/** The text's words between single spaces, so that `includes` matches whole words only. */
export function spacedWords(text: string): string {
  return ` ${fold(text).match(TOKEN)?.join(" ") ?? ""} `;
}
