/** A table whose columns are lined up with spaces, under a header of labels. */
import type { Line, Row } from "./parts.ts";
import type { Vocabulary } from "./vocabulary.ts";

const MOST_COLUMNS = 12;

/** A line's cells, each with the place of its first character. */
function cellsOf({ text, indent }: Line): { text: string; at: number }[] {
  return Array.from(text.matchAll(/\S+(?: \S+)*/g), ({ 0: text, index }) => ({
    text,
    at: indent + index,
  }));
}

/** Where the columns start, if the line is a header. */
export function columnStarts(line: Line, vocabulary: Vocabulary): number[] | undefined {
  if (!line.text.includes("  ")) return undefined;
  const cells = cellsOf(line);
  const isHeader = cells.length <= MOST_COLUMNS &&
    cells.every(({ text }) => !text.endsWith(":") && vocabulary.meaningOf(text));
  return isHeader ? cells.map(({ at }) => at) : undefined;
}

/** The line as a row. Nothing if the table has ended. */
export function alignedRow(line: Line, starts: readonly number[]): Row | undefined {
  const own = cellsOf(line);
  const { start, end } = line;
  if (own.length >= starts.length) return { start, end, cells: own.map(({ text }) => text) };
  if (own.length < 2 && (line.after || own[0].at < starts[1] / 2)) return undefined;
  const cells = starts.map(() => "");
  for (const { text, at } of own) {
    const distances = starts.map((columnStart) => Math.abs(columnStart - at));
    const column = distances.indexOf(Math.min(...distances));
    cells[column] = `${cells[column]} ${text}`.trim();
  }
  return { start, end, cells };
}

/** Whether a row only holds what did not fit in the cells above it. */
export function wrapsFrom(above: Row, { cells }: Row): boolean {
  return !cells[0] || (/^\p{Ll}/u.test(cells[0]) && /^\p{Lu}/u.test(above.cells[0]));
}
