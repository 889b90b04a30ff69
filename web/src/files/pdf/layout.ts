/** Works out the order that a page's lines are read in, from where and when they are drawn. */
import { bandAt } from "./bands.ts";
import type { Box } from "./drawing.ts";
import { least, type Line, most, rowsOf, type Surroundings } from "./lines.ts";
import { flowOf, overlap, type Region, type Span, spanOf } from "./regions.ts";
import { Grid, regionsOfGrid } from "./tables.ts";

/** A table, or lines that were drawn one after the other down a column. */
interface Piece extends Box {
  turn: number;
  regions: Region[];
}

/** A line that is in no table, and its column if it has another beside it. */
interface Loose {
  line: Line;
  column?: Span;
}

/** In ems. */
const WIDEST_LEADING = 3.5;
/** Ordering them takes time by the square of their number. More are read as they were drawn. */
const MOST_PIECES = 500;

function pieceOf(lines: readonly Line[], regions: Region[]): Piece {
  return {
    ...spanOf(lines),
    top: least(lines.map(({ y, size }) => y - 0.7 * size)),
    bottom: most(lines.map(({ y }) => y)),
    turn: least(lines.map(({ turn }) => turn)),
    regions,
  };
}

function stacksOf(loose: readonly Loose[]): Piece[] {
  const stacks: { lines: Line[]; span: Span; column?: Span }[] = [];
  for (const { line, column } of loose.toSorted((a, b) => a.line.turn - b.line.turn)) {
    const stack = stacks.at(-1);
    const drop = (line.y - (stack?.lines.at(-1)?.y ?? Infinity)) / line.size;
    const follows = stack && stack.column === column && drop > -0.4 && drop < WIDEST_LEADING &&
      (drop < 0.4 || overlap(stack.span, line));
    if (follows) {
      stack.lines.push(line);
      stack.span = spanOf([stack.span, line]);
    } else stacks.push({ lines: [line], span: line, column });
  }
  return stacks.map(({ lines, column }) => pieceOf(lines, [flowOf(lines, column)]));
}

/** As they were drawn, except that none comes before what is above it or level and ahead of it. */
function inOrder(pieces: readonly Piece[], isRightToLeft: boolean): Piece[] {
  const drawn = pieces.toSorted((a, b) => a.turn - b.turn);
  if (drawn.length > MOST_PIECES) return drawn;
  const precedes = (a: Piece, b: Piece): boolean =>
    overlap(a, b)
      ? a.bottom <= b.top
      : a.top < b.bottom && b.top < a.bottom && a.left < b.left !== isRightToLeft;
  const waits = new Map(drawn.map((b) => [b, drawn.filter((a) => precedes(a, b)).length]));
  const ordered: Piece[] = [];
  while (waits.size > 0) {
    const fewest = least([...waits.values()]);
    const ready = [...waits.keys()].filter((piece) => waits.get(piece) === fewest);
    const last = ordered.at(-1);
    const next = last
      ? ready.find(({ turn }) => turn > last.turn) ?? ready[0]
      : ready.reduce((a, b) => b.bottom < a.top ? b : a);
    waits.delete(next);
    for (const [piece, count] of waits) if (precedes(next, piece)) waits.set(piece, count - 1);
    ordered.push(next);
  }
  return ordered;
}

export function regionsOf(
  lines: readonly Line[],
  { rules, isRightToLeft }: Surroundings,
): Region[] {
  const rows = rowsOf(lines);
  const places = new Map(lines.toSorted((a, b) => a.turn - b.turn).map((line, at) => [line, at]));
  const pieces: Piece[] = [];
  const loose: Loose[] = [];
  let done = 0;
  function looseUpTo(end: number): void {
    for (const line of flowOf(rows.slice(done, end).flat()).lines) loose.push({ line });
  }
  for (let at = 0; at < rows.length; at++) {
    const band = bandAt(rows, at, done);
    if (!band) continue;
    looseUpTo(band.from);
    const own = rows.slice(band.from, band.to).flat();
    const grid = new Grid(own, band.columns, isRightToLeft);
    const turns = own.map((line) => places.get(line) ?? 0);
    const regions = regionsOfGrid(grid, rules, most(turns) - least(turns) < own.length);
    if (regions) pieces.push(pieceOf(own, regions));
    else for (const line of own) loose.push({ line, column: grid.columns[grid.columnOf(line)] });
    done = band.to;
    at = done - 1;
  }
  looseUpTo(rows.length);
  const regions: Region[] = [];
  for (const piece of inOrder([...pieces, ...stacksOf(loose)], isRightToLeft)) {
    for (const region of piece.regions) regions.push(region);
  }
  return regions;
}
