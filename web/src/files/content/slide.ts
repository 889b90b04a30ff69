/** A slide's boxes in the order that a person reads them. */
import type { Content } from "./content.ts";

/** Where something starts and ends. */
type Extent = readonly [number, number];

export interface Box {
  content: Content;
  isTitle: boolean;
  across: Extent;
  down: Extent;
}

/** More than this is a drawing, and is read in the order that it was drawn. */
const MOST_BOXES = 300;
/** Boxes are often larger than their text, and so overlap a little. */
const MARGIN = 0.15;

/** Parts the boxes wherever a straight line passes between them. */
function cut(boxes: readonly Box[], axis: "across" | "down"): Box[][] {
  const inner = boxes.map((box) => {
    const [start, end] = box[axis];
    return { box, start: start + (end - start) * MARGIN, end: end - (end - start) * MARGIN };
  });
  const groups: Set<Box>[] = [];
  let reach = -Infinity;
  for (const { box, start, end } of inner.sort((first, second) => first.start - second.start)) {
    if (start > reach || groups.length === 0) groups.push(new Set());
    groups.at(-1)!.add(box);
    reach = Math.max(reach, end);
  }
  return groups.map((group) => boxes.filter((box) => group.has(box)));
}

/** How well each group looks like a label followed by what it labels, from 0 to 1. */
function labelling(groups: readonly Box[][], axis: "across" | "down"): number {
  const scores = groups.map((group): number => {
    const [label, ...rest] = group.toSorted((first, second) => first[axis][0] - second[axis][0])
      .map(({ content }) => content.lines());
    if (rest.length === 0 || rest.some((text) => text.endsWith(":"))) return 0;
    return label.endsWith(":") ? 1 : 0;
  });
  return scores.reduce((sum, score) => sum + score) / groups.length;
}

/** A closing line, well below the rest, belongs to none of the columns above it. */
function endsInLoneLine(rows: readonly Box[][]): boolean {
  const gaps = rows.slice(1).map((row, at) =>
    row[0].down[0] - Math.max(...rows[at].map(({ down }) => down[1]))
  );
  return rows.length > 2 && rows.at(-1)!.length === 1 && gaps.pop()! > 2 * Math.max(...gaps, 0);
}

function inOrder(boxes: readonly Box[]): readonly Box[] {
  const [rows, columns] = [cut(boxes, "down"), cut(boxes, "across")];
  if (rows.length <= 1 && columns.length <= 1) {
    return boxes.toSorted((a, b) => a.down[0] - b.down[0] || a.across[0] - b.across[0]);
  }
  if (rows.length === 1) return columns.flatMap(inOrder);
  if (columns.length === 1) {
    return withGridsWhole(rows).flatMap((band) =>
      inOrder(boxes.filter((box) => band.includes(box)))
    );
  }
  if (endsInLoneLine(rows)) {
    return [...inOrder(boxes.filter((box) => box !== rows.at(-1)![0])), ...rows.at(-1)!];
  }
  // A grid may be labels beside values, or cards side by side.
  const madeTogether = (groups: Box[][]): number => {
    const groupOf = new Map(groups.flatMap((group) => group.map((box) => [box, group])));
    const pairs = boxes.filter((box, at) => groupOf.get(box) === groupOf.get(boxes[at - 1]));
    return pairs.length / (boxes.length - groups.length || 1);
  };
  const isPairs = (groups: Box[][]): number =>
    Number(groups.length > 2 && groups.every(({ length }) => length === 2));
  const forRows = labelling(rows, "across") - labelling(columns, "down") ||
    isPairs(rows) - isPairs(columns) || madeTogether(rows) - madeTogether(columns);
  return (forRows >= 0 ? rows : columns).flatMap(inOrder);
}

/** A line across the whole slide, above or below cards, must not part their heads and bodies. */
function withGridsWhole(rows: readonly Box[][]): Box[][] {
  const bands: Box[][] = [];
  for (const [at, row] of rows.entries()) {
    const joined = [...bands.at(-1) ?? [], ...row];
    const isGrid = row.length > 1 && rows[at - 1]?.length > 1 && cut(joined, "across").length > 1;
    if (isGrid) bands[bands.length - 1] = joined;
    else bands.push(row);
  }
  return bands;
}

export function addSlide(deck: Content, boxes: readonly Box[], notes: Content): void {
  const rest = boxes.filter(({ isTitle, content }) => !isTitle && content.blocks.length > 0);
  for (const { content } of boxes.filter(({ isTitle }) => isTitle)) {
    deck.addParagraph(content.lines().replace(/\s+/g, " "), { level: 2 });
  }
  for (const { content } of rest.length > MOST_BOXES ? rest : inOrder(rest)) deck.add(content);
  if (notes.blocks.length > 0) deck.addParagraph("Speaker notes", { level: 3 });
  deck.add(notes);
}
