/** Finds the stretches of a page where lines stand side by side, with a gutter between them. */
import type { Line } from "./lines.ts";
import { overlap, type Span } from "./regions.ts";

/** Rows whose lines keep to the same columns. */
export interface Band {
  from: number;
  to: number;
  columns: Span[];
}

/** How many rows may stand above the first that shows there to be columns. */
const LOOK_BACK = 80;
const MOST_COLUMNS = 50;
/** In ems. */
const WIDE_GAP = 2.5;

function columnsOf(spans: readonly Span[]): Span[] {
  const columns: Span[] = [];
  for (const { left, right } of spans.toSorted((a, b) => a.left - b.left)) {
    const last = columns.at(-1);
    if (last && left < last.right + 1) last.right = Math.max(last.right, right);
    else columns.push({ left, right });
  }
  return columns;
}

/** Two columns that are never both used in a row are one, with its head set differently. */
function withoutStrays(columns: readonly Span[], rows: readonly Line[][]): Span[] {
  const uses = (row: Line[], { left, right }: Span): boolean =>
    row.some((line) => line.left >= left && line.left <= right);
  const kept: Span[] = [];
  for (const column of columns) {
    const last = kept.at(-1);
    const isStray = last && columns.length > 2 &&
      [last, column].some((own) =>
        rows.filter((row) => uses(row, own)).length === 1 && uses(rows[0], own)
      ) &&
      !rows.some((row) => uses(row, last) && uses(row, column));
    if (isStray) last.right = column.right;
    else kept.push({ ...column });
  }
  return kept.length > 1 ? kept : [...columns];
}

/** The band around a row, if that row or the next has lines side by side. */
export function bandAt(rows: readonly Line[][], at: number, floor: number): Band | undefined {
  const [row, next] = [rows[at], rows[at + 1]];
  const isStaggered = next && next[0].y - row[0].y < next[0].size;
  const band = { from: at, to: at + (isStaggered ? 2 : 1), columns: [] as Span[] };
  band.columns = columnsOf(rows.slice(at, band.to).flat());
  if (band.columns.length < 2 || band.columns.length > MOST_COLUMNS) return undefined;
  /** A centred head may look like a column of its own, until a long cell comes under it. */
  function bridges(line: Line): boolean {
    const under = band.columns.filter((column) => overlap(column, line));
    return under.length > 1 && (under.length === band.columns.length ||
      rows.slice(band.from, band.to).some((row) =>
        under.filter((column) => row.some((own) => overlap(column, own))).length > 1
      ));
  }
  function takes(added?: Line[]): boolean {
    if (!added || band.columns.length > MOST_COLUMNS || added.some(bridges)) return false;
    band.columns = columnsOf([...band.columns, ...added]);
    return true;
  }
  /** After a wide gap, a row that does not keep to the columns starts something else. */
  function startsAfresh(at: number): boolean {
    const [first] = rows[at] ?? [];
    if (!first || first.y - rows[at - 1][0].y < WIDE_GAP * first.size) return false;
    const isCrowded = (column: Span): boolean =>
      rows[at].filter((line) => overlap(column, line)).length > 1;
    return first.left > band.columns[0].right || band.columns.some(isCrowded);
  }
  while (!startsAfresh(band.to) && takes(rows[band.to])) band.to++;
  while (band.from > Math.max(floor, at - LOOK_BACK) && takes(rows[band.from - 1])) band.from--;
  // A narrow gap is a gutter only if the lines after it start level.
  const lines = rows.slice(band.from, band.to).flat();
  const hasGutter = band.columns.slice(1).some(({ left }, before) =>
    left - band.columns[before].right > 0.9 * row[0].size ||
    lines.filter((line) =>
        line.isRightToLeft
          ? Math.abs(line.right - band.columns[before].right) < 1
          : Math.abs(line.left - left) < 1
      ).length > 1
  );
  if (band.to - band.from < 2 || !hasGutter) return undefined;
  return { ...band, columns: withoutStrays(band.columns, rows.slice(band.from, band.to)) };
}
