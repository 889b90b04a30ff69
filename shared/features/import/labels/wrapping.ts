/** Whether a line only goes on from the one above, as where text was wrapped at a margin. */
import type { Line } from "./parts.ts";

/** No text is wrapped narrower than this, and no line is wrapped that is longer than that. */
const [NARROWEST, WIDEST] = [20, 200];
/** With no other sign of a margin, a line of this length may have reached one. */
const LIKELY_FULL = 55;
/** Letters differ in width, so a full line may have fewer than another. */
const SLACK = 0.9;

const SENTENCE_END = /[.!?…。！？]["'”’)]?$/;
const DANGLING =
  /(?:[,&/(、，]|\s[-–—+]|\s(?:an?|the|and|or|but|of|to|with|from|by|at|for|in|than|that|who|which|because|their|our|my|your|is|are))$/;
const BROKEN_WORD = /\p{L}[-‐\u00ad]$/u;
const NEW_SENTENCE = /^(?:I|We|They|He|She|It|The|This|My|Our|Next|Call|Send|Ring|Ask|Remember)\b/;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}、。，]/u;
/** A hyphen after or before one of these belongs to the word. */
const COMPOUND_START =
  /^(?:self|well|long|short|full|part|high|low|half|non|ex|co|e|cash|family|owner|one|two|three|first|last|year|month|day)$/i;
const COMPOUND_END =
  /^(?:based|owned|run|led|made|free|term|up|off|to|of|and|end|sized|friendly|facing|driven|winning|makers?|making|consuming|saving)$/;

export function endsSentence(text: string): boolean {
  return SENTENCE_END.test(text.slice(-3));
}

/** "likely" and "unlikely" are worth telling the owner. */
export type GoesOn = "yes" | "likely" | "unlikely" | "no";

/** What no margin is needed to see. */
export function plainlyGoesOn(above: string, below: string): boolean {
  const end = above.slice(-12);
  if (BROKEN_WORD.test(end)) return true;
  if (DANGLING.test(end) && !NEW_SENTENCE.test(below)) return true;
  // Someone who types no capitals starts every line with a small letter.
  const shortest = /^\P{L}*\p{Lu}/u.test(above) ? NARROWEST : LIKELY_FULL;
  return /^[\p{Ll}&(]/u.test(below) && !endsSentence(above) && above.length >= shortest;
}

export class Wrapping {
  /** The usual length of the lines that were plainly wrapped, if any were. */
  readonly #margin?: number;
  readonly #compounds: ReadonlySet<string>;

  /** `neighbours` are the lines that have an unlabelled line right below, with that line. */
  constructor(text: string, neighbours: readonly [Line, Line][]) {
    const lengths = neighbours
      .filter(([above, below]) => plainlyGoesOn(above.text, below.text))
      .map(([above]) => above.text.length)
      .filter((length) => length >= NARROWEST && length <= WIDEST)
      .toSorted((first, second) => first - second);
    this.#margin = lengths[Math.floor(lengths.length * 0.75)];
    this.#compounds = new Set(text.toLowerCase().match(/(?<!\p{L})\p{L}+-\p{L}+/gu));
  }

  /** `first` is the line on which the paragraph or item began. */
  goesOn(first: Line, above: Line, below: Line): GoesOn {
    if (below.after || below.kind !== "text" || above.kind === "heading") return "no";
    if (below.indent > first.indent || plainlyGoesOn(above.text, below.text)) return "yes";
    const { length } = above.text;
    if (length > WIDEST) return "no";
    const isOpen = !endsSentence(above.text);
    if (isOpen && length >= NARROWEST && UNSPACED.test(above.text.slice(-1))) return "likely";
    const reach = length + 1 + below.text.slice(0, WIDEST).split(" ")[0].length;
    const isFull = this.#margin === undefined
      ? length >= LIKELY_FULL
      : reach > this.#margin * SLACK && length * SLACK * SLACK < this.#margin;
    if (!isFull) {
      return isOpen && length >= NARROWEST && /^\P{Lu}/u.test(below.text) ? "unlikely" : "no";
    }
    if (this.#margin === undefined) {
      const closes = isOpen && endsSentence(below.text) && !NEW_SENTENCE.test(below.text);
      return closes ? "likely" : "unlikely";
    }
    if (!isOpen) return "likely";
    return NEW_SENTENCE.test(below.text) && !/^I\b/.test(below.text) ? "unlikely" : "yes";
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
      const isCompound = !rest || earlier || later || COMPOUND_START.test(start) ||
        COMPOUND_END.test(rest) || this.#compounds.has(`${start}-${rest}`.toLowerCase());
      return isCompound && !end.endsWith("\u00ad") ? line : line.slice(0, -1);
    }).join("");
  }
}
