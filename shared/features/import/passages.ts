/** Finds the words that a model quotes in the sources, as the sources have them. Pure. */
import { quoteLocator } from "../../base/text/tokens.ts";
import type { Notes } from "./sort_sources.ts";

const PASSAGE_CHARACTERS = 1500;
const MOST_PIECES = 6;

export interface Stretch {
  from: Notes;
  start: number;
  end: number;
}

/** Both, if one passage can hold them. Otherwise the first. */
export function spanning(first?: Stretch, second?: Stretch): Stretch | undefined {
  if (!first || !second || first.from !== second.from) return first ?? second;
  const [start, end] = [Math.min(first.start, second.start), Math.max(first.end, second.end)];
  return end - start > PASSAGE_CHARACTERS ? first : { from: first.from, start, end };
}

/** The text's own characters, with the currency sign before them and the punctuation after. */
export function passageAt({ from: { text }, start, end }: Stretch): string {
  const opening = text.slice(Math.max(0, start - 2), start).match(/[\p{Sc}\p{Ps}\p{Pi}¿¡]*$/u);
  const closing = text.slice(end, end + 3).match(/^[\p{Sc}\p{Pe}\p{Pf}%.!?。]*/u);
  const passage = `${opening?.[0] ?? ""}${text.slice(start, end)}${closing?.[0] ?? ""}`;
  return Array.from(passage).slice(0, PASSAGE_CHARACTERS).join("");
}

/** A quote may leave out its middle with "…", or join lines that stand apart. */
export function quoteFinder(notes: readonly Notes[]): (quote: string) => Stretch | undefined {
  const indexed = notes.map((from) => ({ from, locate: quoteLocator(from.text) }));
  const find = (quote: string): Stretch | undefined => {
    for (const { from, locate } of indexed) {
      const found = locate(quote);
      if (found) return { from, ...found };
    }
  };
  return (quote) =>
    find(quote) ??
      quote.split(/…|\.{3}|\n/).toSorted((first, second) => second.length - first.length)
        .slice(0, MOST_PIECES).map(find).reduce(spanning);
}
