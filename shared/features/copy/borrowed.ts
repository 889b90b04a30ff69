/** Finds the sentences of a text that take a distinctive run of words from other texts. */
import {
  joinLetters,
  type Letters,
  lettersOf,
  type Occurrence,
  phraseSearch,
  wordCount,
} from "../../base/text/letters.ts";
import { sentencesOf } from "../../base/text/sentences.ts";
import { STOCK_WORDS } from "../../draft/repeats.ts";

const RUN = 6;
/** Fewer words are taken from a text only if they are the whole of it. */
const LEAST_WHOLE = 4;
/** Of a run's words, so many must be neither common nor to be had elsewhere. */
const LEAST_TELLING = 2;
/** So many words in a row that an allowed text has too may have come from there. */
const ALLOWED_RUN = 3;

/** Texts to compare with. They are read once, and only if they are needed. */
export type Texts = () => readonly Letters[];

export function textsOf(texts: readonly string[]): Texts {
  let read: Letters[] | undefined;
  return () => read ??= texts.map(lettersOf);
}

/** From each word, every run from `least` words up to the first that has `most`. */
function runsOf({ letters, edges, counts }: Letters, least: number, most = least): Occurrence[] {
  const runs: Occurrence[] = [];
  for (let from = 0; from < edges.length; from++) {
    for (let to = from + 1; to < edges.length && counts[to - 1] - counts[from] < most; to++) {
      if (counts[to] - counts[from] < least) continue;
      runs.push({ phrase: letters.slice(edges[from], edges[to]), from, to });
    }
  }
  return runs;
}

function foundIn(texts: readonly Letters[], runs: readonly Occurrence[]): Occurrence[] {
  const search = phraseSearch(new Set(runs.map(({ phrase }) => phrase)));
  const found = new Set<string>();
  for (const text of texts) for (const { phrase } of search(text)) found.add(phrase);
  return runs.filter(({ phrase }) => found.has(phrase));
}

export class Passage {
  readonly #sentences: { text: string; from: number; to: number }[];
  readonly #whole: Letters;

  constructor(text: string) {
    const sentences = sentencesOf(text);
    const letters = sentences.map(lettersOf);
    let end = 0;
    this.#sentences = sentences.map((text, at) => (
      { text, from: end, to: end += letters[at].edges.length - 1 }
    ));
    this.#whole = joinLetters(letters);
  }

  /** Every run that `sharedWith` could give, in the text's order. */
  runs(): Occurrence[] {
    return runsOf(this.#whole, LEAST_WHOLE, RUN);
  }

  sharedWith(others: Texts): Occurrence[] {
    if (others().length === 0) return [];
    const short = others().filter((text) => wordCount(text) < RUN);
    const wholes = new Set(short.map(({ letters }) => letters));
    return [
      ...foundIn(others(), runsOf(this.#whole, RUN)),
      ...this.runs().filter(({ phrase }) => wholes.has(phrase)),
    ];
  }

  /** The sentences in which these runs say something that the allowed texts do not. */
  borrowing(runs: readonly Occurrence[], allowed: Texts): string[] {
    if (runs.length === 0) return [];
    const { letters, edges, counts } = this.#whole;
    const [isTaken, isAllowed] = [new Uint8Array(edges.length), new Uint8Array(edges.length)];
    for (const { from, to } of runs) isTaken.fill(1, from, to);
    for (const { from, to } of foundIn(allowed(), runsOf(this.#whole, ALLOWED_RUN))) {
      isAllowed.fill(1, from, to);
    }

    const isBorrowed = new Uint8Array(edges.length);
    for (let from = isTaken.indexOf(1); from >= 0;) {
      const to = isTaken.indexOf(0, from);
      let telling = 0;
      for (let at = from; at < to; at++) {
        const isTelling = !isAllowed[at] &&
          !STOCK_WORDS.has(letters.slice(edges[at], edges[at + 1]));
        if (isTelling) telling += counts[at + 1] - counts[at];
        isBorrowed[at] = Number(!isAllowed[at]);
      }
      if (telling < LEAST_TELLING) isBorrowed.fill(0, from, to);
      from = isTaken.indexOf(1, to);
    }
    return this.#sentences.filter(({ from, to }) => isBorrowed.subarray(from, to).includes(1))
      .map(({ text }) => text);
  }
}
