/** Tells a table from columns of text, and finds its rows. */
import { endsSentence } from "../../../../shared/base/text/sentences.ts";
import type { Box } from "./drawing.ts";
import { isUpright, least, type Line, median, most, rowsOf } from "./lines.ts";
import { flowOf, type Region, type Span } from "./regions.ts";
import { isLabelled, isLabelledValue, itemOf, startsInLowerCase } from "./wording.ts";

/** In lines. More than this side by side are columns of text. */
const LONGEST_ROW = 60;

function wordsIn(lines: readonly Line[]): number {
  return lines.reduce((count, { text }) => count + text.split(" ").length, 0);
}

function isAlike(a: Line, b: Line): boolean {
  return a.isBold === b.isBold && Math.abs(a.size - b.size) < 0.08 * a.size;
}

function isJustBelow(above: Line, line: Line): boolean {
  return isAlike(above, line) && line.y > above.y && line.y - above.y < 1.7 * line.size;
}

/** A row of a band: each column's lines. */
type Cells = Line[][];

export class Grid {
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
      cell.some((line) => !isAlike(line, cell[0])) ||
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
  const isPair = labels.length > 1 || grid.columns.length === 2 && !isLabelled(values[0].text);
  return isPair && level >= 0.6 * labels.length &&
    median(labels.map((line) => wordsIn([line]))) <= 3 &&
    !labels.some(({ text }) => /[:：]\s*\S/.test(text) || itemOf(text)) &&
    [labels, values].every((cell) =>
      most(cell.map(({ size }) => size)) < 1.15 * least(cell.map(({ size }) => size))
    ) &&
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

/** Each cell stands alone, with its own heading, label or bullet. Or one has labels, or two sizes of type. */
function isCards(cells: Cells): boolean {
  const standsAlone = ([first, second]: Line[]): boolean =>
    !first || isLabelledValue(first.text) || !!itemOf(first.text) ||
    second && !isAlike(first, second);
  return cells.every(standsAlone) ||
    cells.some((cell) => cell.filter(({ text }) => isLabelled(text)).length > 1) ||
    cells.some((cell) => cell.some(({ size }) => size > 1.15 * (cell.at(-1)?.size ?? size)));
}

/** A table's rows. Nothing if the band is columns, or boxes side by side. */
function tableRows(grid: Grid, rules: readonly Box[], isDrawnAtOnce: boolean): Cells[] | undefined {
  const ruled = grid.rowsByRules(rules);
  const drawn = grid.rowsBy((a, b) => a.turn - b.turn);
  const full = drawn.filter(isFull);
  if (ruled && !ruled.filter(isFull).every(isCards) && (isDrawnAtOnce || isLabelColumn(grid))) {
    return ruled;
  }
  const eachHasLabels = grid.cellsOf(grid.lines).every(([first]) =>
    first && isLabelledValue(first.text)
  );
  if (eachHasLabels || isLineByLine(drawn) && isProse(grid)) return undefined;
  const isByRow = isDrawnAtOnce && full.length > 1 && !full.every(isCards) &&
    full.every((cells) => cells.flat().length < LONGEST_ROW);
  if (isByRow) return mended(drawn);
  return isLabelColumn(grid) ? mended(grid.rowsByBaseline()) : undefined;
}

function isLineByLine(rows: readonly Cells[]): boolean {
  return rows.filter(isFull).length > 1 && rows.flat().every((cell) => cell.length < 2);
}

/**
 * A band as a table, or as columns that were drawn a line at a time across the page. Nothing if it
 * is neither. `isDrawnAtOnce`: nothing else was drawn between its first line and its last.
 */
export function regionsOfGrid(
  grid: Grid,
  rules: readonly Box[],
  isDrawnAtOnce: boolean,
): Region[] | undefined {
  const inTurn = (cells: Cells): Region[] =>
    cells.map((cell, at) => flowOf(cell, grid.columns[at]));
  const rows = tableRows(grid, rules, isDrawnAtOnce);
  if (!rows) {
    const isAcross = isLineByLine(grid.rowsBy((a, b) => a.turn - b.turn));
    return isAcross ? inTurn(grid.cellsOf(grid.lines)) : undefined;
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
