/** Whether a line only goes on from the one above, as where text was wrapped at a margin. */
import { endsSentence } from "../../../base/text/sentences.ts";
import type { Line } from "./parts.ts";

/** No text is wrapped narrower than this, and no line was wrapped that is longer than that. */
const [NARROWEST, WIDEST] = [20, 200];
/** A line of this length has reached a margin if a small letter opens the next. */
const FULL_BEFORE_SMALL = 40;
/** With no other sign of a margin, a line of this length may have reached one. */
const PERHAPS_FULL = 55;
/** Letters differ in width, so a full line may have fewer than another. */
const SLACK = 0.9;

const DANGLING =
  /(?:[,&/(、，]|\s[-–—+]|\s(?:an?|the|and|or|but|of|to|with|from|by|at|for|in|into|across|near|than|that|who|which|because|their|our|my|your|is|are))$/;
const BROKEN_WORD = /\p{L}[-‐\u00ad]$/u;
const SMALL_START = /^[\p{Ll}&(]/u;
const NEW_SENTENCE = /^(?:We|They|He|She|It|The|This|My|Our|Next|Call|Send|Ring|Ask|Remember)\b/;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}、。，]/u;
/** A hyphen after or before one of these belongs to the word. */
const COMPOUND_START =
  /^(?:self|well|long|short|full|part|high|low|half|non|e|family|owner|one|two|three|first|last|year|month|day)$/i;
const COMPOUND_END =
  /^(?:based|owned|run|made|free|term|up|off|to|of|and|sized|friendly|facing|driven|winning|consuming|saving)$/;
/** Endings that are no words, as in "month-ly". */
const SUFFIX = /^(?:ly|ing|ed|ers?|est|ners?|ship|ish|s)$/;

/** Whether a line stops in the middle of a word or a phrase. */
export function breaksOff(above: string, below: string): boolean {
  const end = above.slice(-12);
  return BROKEN_WORD.test(end) || (DANGLING.test(end) && !NEW_SENTENCE.test(below));
}

/** What no margin is needed to see. */
export function plainlyGoesOn(above: string, below: string): boolean {
  return breaksOff(above, below) ||
    (SMALL_START.test(below) && !endsSentence(above) && above.length >= FULL_BEFORE_SMALL);
}

/** "likely" and "unlikely" are worth telling the owner. */
export type GoesOn = "yes" | "likely" | "unlikely" | "no";

export class Wrapping {
  /** The usual length of the lines that were wrapped, if any were. */
  readonly #margin?: number;
  readonly #compounds: ReadonlySet<string>;

  /** `neighbours` are the lines that have an unlabelled line right below, with that line. */
  constructor(text: string, neighbours: readonly [Line, Line][]) {
    const lengths = neighbours
      .filter(([{ text }, below]) =>
        text.length >= NARROWEST && text.length <= WIDEST && !endsSentence(text) &&
        (breaksOff(text, below.text) || SMALL_START.test(below.text))
      )
      .map(([above]) => above.text.length)
      .toSorted((first, second) => first - second);
    // One short line over a small letter may be chance.
    const isShown = lengths.length > 1 || lengths[0] >= FULL_BEFORE_SMALL;
    this.#margin = isShown ? lengths[Math.floor(lengths.length * 0.75)] : undefined;
    this.#compounds = new Set(text.toLowerCase().match(/(?<!\p{L})\p{L}+-\p{L}+/gu));
  }

  /** Whether the next word had no room on the line. Unknown where no margin shows. */
  #isFull(above: string, below: string): boolean | undefined {
    if (this.#margin === undefined) return undefined;
    const reach = above.length + 1 + below.slice(0, WIDEST).split(" ")[0].length;
    return reach > this.#margin * SLACK && above.length * SLACK * SLACK < this.#margin;
  }

  /** `first` is the line on which the paragraph or item began. */
  goesOn(first: Line, { text: above, kind }: Line, line: Line): GoesOn {
    if (line.after === "edge" || line.kind !== "text" || kind === "heading") return "no";
    const below = line.text;
    // Text that is copied from a PDF or an email may have a blank line after each line.
    if (line.after) {
      const isCut = SMALL_START.test(below) && plainlyGoesOn(above, below);
      return !isCut ? "no" : breaksOff(above, below) ? "yes" : "likely";
    }
    const [isOpen, isFull] = [!endsSentence(above), this.#isFull(above, below)];
    if (breaksOff(above, below)) return "yes";
    if (isOpen && SMALL_START.test(below)) {
      if (line.indent > first.indent) return "yes";
      // Someone who types no capitals starts every line with a small letter.
      const hasCapitals = /\p{Lu}/u.test(first.text.slice(0, WIDEST));
      if (above.length >= (hasCapitals ? FULL_BEFORE_SMALL : PERHAPS_FULL)) return "yes";
      if (above.length < NARROWEST) return "no";
      if (isFull && hasCapitals) return "yes";
      return hasCapitals && above.split(" ").length > 3 ? "likely" : "unlikely";
    }
    if (above.length > WIDEST || above.length < NARROWEST) return "no";
    if (!isOpen) return isFull ? "likely" : "no";
    if (UNSPACED.test(above.slice(-1))) return "likely";
    if (NEW_SENTENCE.test(below)) return isFull ?? above.length >= PERHAPS_FULL ? "unlikely" : "no";
    if (isFull) return "yes";
    const mayBeFull = above.length >= Math.max(PERHAPS_FULL, (this.#margin ?? 0) * SLACK);
    if (mayBeFull && (endsSentence(below) || this.#margin !== undefined)) return "likely";
    return above.length >= FULL_BEFORE_SMALL || /^\P{Lu}/u.test(below) ? "unlikely" : "no";
  }

  /** Lines as one, with the words that were broken across them whole again. */
  joined(lines: readonly string[]): string {
    return lines.map((line, at) => {
      const next = lines[at + 1];
      if (next === undefined) return line.replace(/\u00ad$/, "");
      const end = line.slice(-40);
      if (!BROKEN_WORD.test(end)) {
        return UNSPACED.test(end.slice(-1)) && UNSPACED.test(next[0]) ? line : `${line} `;
      }
      const [, earlier, start = ""] = end.slice(0, -1).match(/(-?)(\p{L}+)$/u) ?? [];
      const [, rest = "", later] = next.match(/^(\p{Ll}{0,40})(-?)/u) ?? [];
      const isCompound = !rest || this.#compounds.has(`${start}-${rest}`.toLowerCase()) ||
        (!SUFFIX.test(rest) &&
          (earlier || later || COMPOUND_START.test(start) || COMPOUND_END.test(rest)));
      return isCompound && !end.endsWith("\u00ad") ? line : line.slice(0, -1);
    }).join("");
  }
}
