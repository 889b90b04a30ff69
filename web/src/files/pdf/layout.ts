/** Finds a page's columns and tables, and so the order that its lines are read in. */
import type { Box } from "./drawing.ts";
import { isUpright, least, type Line, median, most, rowsOf, type Surroundings } from "./lines.ts";
import { endsSentence, isLabelled, startsInLowerCase } from "./wording.ts";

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

/** Rows whose lines keep to the same columns. */
interface Band {
  from: number;
  to: number;
  columns: Span[];
}

/** How many rows may stand above the first that shows there to be columns. */
const LOOK_BACK = 80;
const MOST_COLUMNS = 50;
const DEEPEST = 2;

export function spanOf(lines: readonly Span[]): Span {
  return {
    left: least(lines.map(({ left }) => left)),
    right: most(lines.map(({ right }) => right)),
  };
}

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
function bandAt(rows: readonly Line[][], at: number, floor: number): Band | undefined {
  const [row, next] = [rows[at], rows[at + 1]];
  const isStaggered = next && next[0].y - row[0].y < next[0].size;
  const band = { from: at, to: at + (isStaggered ? 2 : 1), columns: [] as Span[] };
  band.columns = columnsOf(rows.slice(at, band.to).flat());
  if (band.columns.length < 2 || band.columns.length > MOST_COLUMNS) return undefined;
  const overlap = (a: Span, b: Span): boolean => a.left < b.right + 1 && b.left < a.right + 1;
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
  while (takes(rows[band.to])) band.to++;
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

function wordsIn(lines: readonly Line[]): number {
  return lines.reduce((count, { text }) => count + text.split(" ").length, 0);
}

/** One line for each row, with tabs for its wide gaps. */
export function flowOf(lines: readonly Line[], edges?: Span): Flow {
  const whole = rowsOf(lines).map((row): Line => {
    const parts = row.some(({ isRightToLeft }) => isRightToLeft) ? row.toReversed() : row;
    // Gaps in mid-sentence are those of justified text.
    const widest = most(row.slice(1).map(({ left, size }, at) => (left - row[at].right) / size));
    const isProse = widest < 0.6 || widest < 4 && startsInLowerCase(parts[0].text);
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

function isAlike(a: Line, b: Line): boolean {
  return a.isBold === b.isBold && Math.abs(a.size - b.size) < 0.08 * a.size;
}

function isJustBelow(above: Line, line: Line): boolean {
  return isAlike(above, line) && line.y > above.y && line.y - above.y < 1.7 * line.size;
}

/** A row of a band: each column's lines. */
type Cells = Line[][];

class Grid {
  readonly columns: Span[];

  constructor(readonly lines: Line[], columns: Span[], isRightToLeft: boolean) {
    this.columns = isRightToLeft ? columns.toReversed() : columns;
  }

  columnOf(line: Line): number {
    return this.columns.findIndex(({ left, right }) => line.left >= left && line.left <= right);
  }

  cellsOf(lines: readonly Line[]): Cells {
    const byColumn = Map.groupBy(lines, (line) => this.columnOf(line));
    return this.columns.map((_, at) => (byColumn.get(at) ?? []).sort((a, b) => a.y - b.y));
  }

  /** A new row starts wherever this order of the lines steps back to an earlier column. */
  rowsBy(order: (a: Line, b: Line) => number): Cells[] {
    const rows: Line[][] = [];
    let column = Infinity;
    for (const line of this.lines.toSorted(order)) {
      if (this.columnOf(line) < column) rows.push([]);
      column = this.columnOf(line);
      rows[rows.length - 1].push(line);
    }
    return rows.map((row) => this.cellsOf(row));
  }

  rowsByBaseline(): Cells[] {
    return rowsOf(this.lines).map((row) => this.cellsOf(row));
  }

  /** Between rules, where those box the cells in or lie under each row. */
  rowsByRules(rules: readonly Box[]): Cells[] | undefined {
    const [first, second] = this.columns.slice(0, 2).sort((a, b) => a.left - b.left);
    const crosses = ({ left, right }: Span): number[] =>
      rules.filter((rule) => !isUpright(rule) && rule.left < left + 2 && rule.right > right - 2)
        .map(({ top }) => top);
    const [ours, theirs] = [crosses({ ...first, right: first.left }), crosses(second)];
    const levels = ours.filter((y) => theirs.some((other) => Math.abs(other - y) < 2));
    const between = Map.groupBy(
      this.lines.toSorted((a, b) => a.y - b.y),
      (line) => levels.filter((y) => y < line.y - line.size / 3).length,
    );
    const rows = [...between.values()].map((row) => this.cellsOf(row));
    const full = rows.filter(isFull);
    const isBoxed = levels.length > 1 &&
      rules.some((rule) => isUpright(rule) && rule.left > first.right && rule.left < second.left);
    // A table with a rule only under its head has many rows between two rules.
    const isCrowded = full.some(([cell]) =>
      cell.slice(1).filter(({ text }) => !startsInLowerCase(text)).length > (isBoxed ? 2 : 0)
    );
    return !isCrowded && full.length > (isBoxed ? 0 : 1) ? rows : undefined;
  }
}

function isFull(cells: Cells): boolean {
  return cells.filter((cell) => cell.length > 0).length > 1;
}

/** Running text in like columns, whatever the order that it was drawn in. */
function isProse(grid: Grid): boolean {
  const widths = grid.columns.map(({ left, right }) => right - left);
  return least(widths) > 0.6 * most(widths) &&
    grid.cellsOf(grid.lines).every((lines) =>
      lines.length > 1 && wordsIn(lines) >= 4 * lines.length &&
      lines.filter(({ text }) => startsInLowerCase(text)).length >= 0.3 * lines.length
    );
}

/** Labels down one side, each level with its value, as when a form's blanks were filled in later. */
function isLabelColumn(grid: Grid): boolean {
  const [labels, values] = grid.cellsOf(grid.lines);
  const level = grid.rowsByBaseline().filter(isFull).length;
  const [own, other] = grid.columns.map(({ left, right }) => right - left);
  const haveColons = labels.filter(({ text }) => /[:：]$/.test(text)).length >= level;
  return level >= 0.6 * labels.length && median(labels.map((line) => wordsIn([line]))) <= 3 &&
    !labels.some(({ text }) => /[:：]\s*\S/.test(text)) &&
    (haveColons || own < 0.8 * other || labels.at(-1)?.isBold !== values.at(-1)?.isBold);
}

/** Parts headings and empty rows from the label below, and mends cells drawn a line at a time. */
function mended(rows: readonly Cells[]): Cells[] {
  const result: Cells[] = [];
  for (const [first, ...others] of rows) {
    const top = least(others.flat().map(({ y, size }) => y - size / 2));
    const bottom = most(others.flat().map(({ y, size }) => y + size / 2));
    const groups: Line[][] = [];
    for (const [at, line] of first.entries()) {
      const above = first[at - 1];
      const continues = above && isJustBelow(above, line) &&
        (startsInLowerCase(line.text) || above.y > top && line.y < bottom + line.size);
      if (continues) groups[groups.length - 1].push(line);
      else groups.push([line]);
    }
    if (groups.length === 0) groups.push([]);
    const own = Math.max(0, groups.findIndex((group) => group.some(({ y }) => y > top)));
    for (const [at, group] of groups.entries()) {
      const cells = [group, ...others.map((cell) => at === own ? cell : [])];
      const last = result.at(-1);
      const carriesOn = last && isFull(last) && cells.every((cell, column) => {
        const above = last[column].at(-1);
        if (cell.length === 0) return true;
        return above && isJustBelow(above, cell[0]) &&
          (column > 0 || startsInLowerCase(cell[0].text) && !startsInLowerCase(last[0][0].text));
      });
      if (carriesOn) cells.forEach((cell, column) => last[column].push(...cell));
      else result.push(cells);
    }
  }
  return result;
}

/** Each cell stands alone: it has its own heading or label. */
function isCards(cells: Cells): boolean {
  return cells.every(([first, second]) =>
    !first || /[:：]\s*\S/.test(first.text) && isLabelled(first.text) ||
    second && !isAlike(first, second)
  );
}

function regionsOfBand(grid: Grid, around: Surroundings, depth: number): Region[] {
  const inTurn = (cells: Cells): Region[] =>
    cells.flatMap((cell, at) => regionsOf(cell, around, grid.columns[at], depth + 1));
  let rows = grid.rowsByRules(around.rules);
  if (!rows) {
    const drawn = grid.rowsBy((a, b) => a.turn - b.turn);
    const byRow = drawn.filter(isFull).length > 1;
    const isLineByLine = drawn.every((cells) => cells.every((cell) => cell.length < 2));
    if (isLineByLine && isProse(grid)) return inTurn(grid.cellsOf(grid.lines));
    if (byRow && !drawn.filter(isFull).some((cells) => cells.flat().length > 60)) {
      if (isLineByLine && drawn.filter(isFull).every(isCards)) {
        return inTurn(grid.cellsOf(grid.lines));
      }
      rows = drawn.filter(isFull).every(isCards) ? drawn : mended(drawn);
    } else if (isLabelColumn(grid)) rows = mended(grid.rowsByBaseline());
    else {
      // What is drawn after the columns and lies below them is read after them.
      const [last] = drawn.slice(-1);
      const others = drawn.slice(0, -1).flat(2);
      const isBelow = others.length > 0 &&
        least(last.flat().map(({ y }) => y)) > most(others.map(({ y }) => y));
      return (isBelow ? [grid.cellsOf(others), last] : [grid.cellsOf(grid.lines)]).flatMap(inTurn);
    }
  }
  const regions: Region[] = [];
  const lastFull = rows.findLastIndex(isFull);
  for (const [at, cells] of rows.entries()) {
    const last = regions.at(-1);
    const row = cells.map((cell, at) => [flowOf(cell, grid.columns[at])]);
    // A label with nothing beside it must not take what comes next for its value.
    const label = last && "rows" in last ? last.rows.at(-1)?.[0][0].lines[0] : undefined;
    const isEmptyRow = label && cells[0].length === 1 && isAlike(label, cells[0][0]) &&
      Math.abs(label.left - cells[0][0].left) < 1 && !endsSentence(cells[0][0].text) &&
      at < lastFull;
    if (!isFull(cells) && !isEmptyRow) {
      if (last && "lines" in last && !last.edges) last.lines.push(...flowOf(cells.flat()).lines);
      else regions.push(flowOf(cells.flat()));
    } else if (isFull(cells) && isCards(cells)) regions.push(...inTurn(cells));
    else if (last && "rows" in last) last.rows.push(row);
    else regions.push({ rows: [row] });
  }
  return regions;
}

export function regionsOf(
  lines: readonly Line[],
  around: Surroundings,
  edges?: Span,
  depth = 0,
): Region[] {
  const rows = rowsOf(lines);
  const regions: Region[] = [];
  let done = 0;
  function flowUpTo(end: number): void {
    if (end > done) regions.push(flowOf(rows.slice(done, end).flat(), edges));
  }
  for (let at = 0; at < rows.length && depth < DEEPEST; at++) {
    const band = bandAt(rows, at, done);
    if (!band) continue;
    flowUpTo(band.from);
    const grid = new Grid(
      rows.slice(band.from, band.to).flat(),
      band.columns,
      around.isRightToLeft,
    );
    regions.push(...regionsOfBand(grid, around, depth));
    done = band.to;
    at = done - 1;
  }
  flowUpTo(rows.length);
  return regions;
}
