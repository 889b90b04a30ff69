/** Joins two lines, and decides whether a hyphen at the first one's end belongs to the word. */
import { UNSPACED } from "./wording.ts";

/** Words that are seldom a syllable of another, and often start or end a hyphenated one. */
const OPENERS = new Set(
  ("self well non ex e x family owner long short high low full part half first second third one two " +
    "three four five six ten twenty thirty forty fifty sixty seventy eighty ninety small large year " +
    "month week day cost world best award hard fast follow real late early").split(" "),
);
const CLOSERS = new Set(
  ("based owned run led free friendly made driven focused facing up off on in out term time class " +
    "winning effective sized known old wide to of and the by paid built specific").split(" "),
);
const ENDINGS =
  /^(?:s|ed|er|ers|est|ing|ings|ly|ness|ship|ships|ment|ments|ner|ners|ty|teen|tion)$/;
const WORDS = /[\p{L}\p{M}]+(?:[-‐][\p{L}\p{M}]+)*/gu;
const BROKEN = /([\p{L}\p{M}\p{N}‐-]*[\p{L}\p{M}\p{N}])([-‐\u00ad])$/u;
const LONGEST_WORD = 60;

export class Joiner {
  /** The document's own words are its dictionary. */
  readonly #words = new Set<string>();

  /** `seldomHyphenates`: the program that made the PDF breaks no word unless it is asked to. */
  constructor(lines: readonly string[], readonly seldomHyphenates: boolean) {
    for (const [at, line] of lines.entries()) {
      const words = line.toLowerCase().match(WORDS) ?? [];
      const whole = words.slice(
        endsInHyphen(lines[at - 1] ?? "") ? 1 : 0,
        endsInHyphen(line) ? -1 : undefined,
      );
      for (const word of whole) this.#words.add(word.replaceAll("‐", "-"));
    }
  }

  #keepsHyphen(start: string, end: string): boolean {
    if (/\d/.test(start) || !/^\p{Ll}/u.test(end) && start !== start.toUpperCase()) return true;
    const [head, tail] = [start.toLowerCase(), end.toLowerCase()];
    if (!tail || this.#words.has(`${head}-${tail}`)) return true;
    if (this.#words.has(head + tail) || ENDINGS.test(tail)) return false;
    return /[-‐]/.test(head + tail) || OPENERS.has(head) || CLOSERS.has(tail) ||
      this.seldomHyphenates || head.length > 3 && this.#words.has(head) && this.#words.has(tail);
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
