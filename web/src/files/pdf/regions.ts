/** The parts that a page is read in. */
import type { Box } from "./drawing.ts";
import { least, type Line, most, rowsOf } from "./lines.ts";
import { isLabelled, startsInLowerCase } from "./wording.ts";

/** Lines that follow one another down one column. */
export interface Flow {
  lines: Line[];
  /** The room that they had, where that is known. */
  edges?: Span;
  /** What a tagged PDF says that they are: one paragraph, one list item, or a heading of a level. */
  role?: "paragraph" | "item" | number;
}

/** A table has rows of cells. */
export type Region = Flow | { rows: Flow[][][] };

export type Span = Pick<Box, "left" | "right">;

export function spanOf(lines: readonly Span[]): Span {
  return {
    left: least(lines.map(({ left }) => left)),
    right: most(lines.map(({ right }) => right)),
  };
}

export function overlap(a: Span, b: Span): boolean {
  return a.left < b.right + 1 && b.left < a.right + 1;
}

/** One line for each row, with tabs for its wide gaps. */
export function flowOf(lines: readonly Line[], edges?: Span): Flow {
  const whole = rowsOf(lines).map((row): Line => {
    const parts = row.some(({ isRightToLeft }) => isRightToLeft) ? row.toReversed() : row;
    // Gaps in mid-sentence are those of justified text.
    const widest = most(row.slice(1).map(({ left, size }, at) => (left - row[at].right) / size));
    const isProse = !row.some(({ startsCell }) => startsCell) &&
      (widest < 0.6 || widest < 4 && startsInLowerCase(parts[0].text));
    const isApart = parts.every(({ text }) => isLabelled(text));
    return {
      ...parts[0],
      ...spanOf(row),
      text: parts.map(({ text }) => text).join(isApart ? "\n" : isProse ? " " : "\t"),
      isBold: row.every(({ isBold }) => isBold),
    };
  });
  return { lines: whole, edges };
}
