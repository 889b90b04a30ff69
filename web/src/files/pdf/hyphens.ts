/** Joins two lines, and decides whether a hyphen at the first one's end belongs to the word. */
import { UNSPACED } from "./wording.ts";

/** What is known of a PDF's words before its own are counted. */
export interface Spelling {
  dictionary: ReadonlySet<string>;
  /** The program that made it breaks no word unless it is asked to. */
  seldomHyphenates: boolean;
}

/** They take a hyphen, and are no words alone. */
const PREFIXES = /^(?:non|ex|e|co|pre|anti|multi|semi)$/;
const WORDS = /[\p{L}\p{M}]+(?:[-‐][\p{L}\p{M}]+)*/gu;
const BROKEN = /([\p{L}\p{M}\p{N}‐-]*[\p{L}\p{M}\p{N}])([-‐\u00ad])$/u;
const LONGEST_WORD = 60;

export class Joiner {
  /** The document's own words, in whatever language. */
  readonly #words = new Set<string>();

  constructor(lines: readonly string[], readonly spelling: Spelling) {
    for (const [at, line] of lines.entries()) {
      const words = line.toLowerCase().match(WORDS) ?? [];
      const whole = words.slice(
        endsInHyphen(lines[at - 1] ?? "") ? 1 : 0,
        endsInHyphen(line) ? -1 : undefined,
      );
      for (const word of whole) this.#words.add(word.replaceAll("‐", "-"));
    }
  }

  #isWord(word: string): boolean {
    return this.#words.has(word) || this.spelling.dictionary.has(word);
  }

  #keepsHyphen(start: string, end: string): boolean {
    const isInCapitals = (text: string): boolean => text === text.toUpperCase();
    // "5-10", "HMRC-approved", "Stratford-Avon"
    const changesCase = isInCapitals(start) ? !isInCapitals(end) : !/^\p{Ll}/u.test(end);
    if (!end || /\d/.test(start) || changesCase) return true;
    const [before, after] = [start, end].map((text) => text.toLowerCase().split(/[-‐]/));
    if (this.#words.has([...before, ...after].join("-"))) return true;
    const [head, tail] = [before[before.length - 1], after[0]];
    const isCompound = before.length + after.length > 2;
    const areWords = (this.#isWord(head) || PREFIXES.test(head)) && this.#isWord(tail);
    if (this.#isWord(head + tail)) return isCompound && areWords;
    return areWords || isCompound || this.spelling.seldomHyphenates;
  }

  /** The line as it stands before `next`, with the space or the hyphen that comes between. */
  before(line: string, next: string): string {
    const [, start, hyphen] = line.slice(-LONGEST_WORD).match(BROKEN) ?? [];
    if (!hyphen) {
      const isTight = /\S[—–/]$/.test(line.slice(-2)) ||
        UNSPACED.test(line.slice(-1)) && UNSPACED.test(next[0]);
      return isTight ? line : `${line} `;
    }
    // "short- and long-term"
    if (hyphen === "-" && /^(?:and|or|und|oder) /.test(next)) return `${line} `;
    const [end = ""] = next.match(/^[\p{L}\p{M}‐-]+/u) ?? [];
    // A browser breaks a word with U+2010, and a keyboard has no such key.
    return hyphen === "-" && this.#keepsHyphen(start, end) ? line : line.slice(0, -1);
  }
}

export function endsInHyphen(line: string): boolean {
  return /[\p{L}\p{M}\p{N}][-‐\u00ad]$/u.test(line.slice(-2));
}
