/** Each line and cell is looked up as a label, so their number bounds the time, not the length. */
import type { Line, Row, Table } from "./parts.ts";

const MOST_PARTS = 10_000;

export const CUT_SHORT = "Only the first 10,000 lines and cells were searched for labels.";

function sizeOf({ cells }: Row): number {
  return cells.reduce((sum, cell) => sum + (cell ? cell.split("\n").length : 0), 0);
}

/** As many of the pieces as are read, and whether that is all of them. */
export function bounded(
  all: readonly (Line | Table)[],
): { pieces: (Line | Table)[]; isCut: boolean } {
  let room = MOST_PARTS;
  const pieces = all.flatMap((piece): (Line | Table)[] => {
    if (piece.kind !== "table") return --room < 0 ? [] : [piece];
    return [{ ...piece, rows: piece.rows.filter((row) => (room -= sizeOf(row)) >= 0) }];
  });
  return { pieces, isCut: room < 0 };
}
