/** Makes the pages' paragraphs, lists and tables into blocks, across the pages' ends. */
import type { SourceBlock } from "../../../../shared/contract/import.ts";
import { type ListItem, listsOf } from "../../../../shared/base/text/nested_lists.ts";
import type { Spelling } from "./hyphens.ts";
import type { Line } from "./lines.ts";
import { type Paragraph, type Placed, placed, Reader } from "./paragraphs.ts";
import { type Flow, type Region, spanOf } from "./regions.ts";
import { itemOf } from "./wording.ts";

export interface Page {
  width: number;
  regions: Region[];
}

/** In ems. An item that starts further from the one before is in another column. */
const WIDEST_STEP = 6;

function flowsOf(regions: readonly Region[]): Flow[] {
  return regions.flatMap((region) => "rows" in region ? region.rows.flat(2) : [region]);
}

function asItem([{ flow, y }]: Paragraph, text: string): ListItem | undefined {
  const opensItem = flow.role === "item" && flow.lines[0].y === y;
  return itemOf(text) ?? (opensItem ? { text, ordered: false } : undefined);
}

/** How much further in an item starts than the one before. Nothing, if that is in another column. */
function stepFrom(before: Line, line: Line): number | undefined {
  // Centred lines start anywhere.
  if (Math.abs(line.left + line.right - before.left - before.right) < 2) return 0;
  const step = line.isRightToLeft ? before.right - line.right : line.left - before.left;
  return Math.abs(step) < WIDEST_STEP * line.size ? step : undefined;
}

function addText(blocks: SourceBlock[], reader: Reader, lines: readonly Placed[]): void {
  const items: ListItem[] = [];
  let before: Line | undefined;
  const endList = (): void => listsOf(items.splice(0)).forEach((list) => blocks.push(list));
  for (const paragraph of reader.paragraphsOf(lines)) {
    const text = reader.textOf(paragraph);
    const level = reader.levelOf(paragraph, text);
    const item = level ? undefined : asItem(paragraph, text);
    if (item) {
      const [last, step] = [items.at(-1), before && stepFrom(before, paragraph[0])];
      items.push({ ...item, indent: last && step !== undefined ? last.indent! + step : 0 });
      before = paragraph[0];
      continue;
    }
    endList();
    if (level) blocks.push({ kind: "heading", level: level < 2 ? 1 : level < 3 ? 2 : 3, text });
    else for (const own of text.split("\n")) blocks.push({ kind: "paragraph", text: own });
  }
  endList();
}

/** The rest of one cell, at the head of a page, has nothing beside it to show that it is a cell. */
function withCarriedCell(regions: Region[], before?: Region): Region[] {
  const [first, ...rest] = regions;
  if (!first || "rows" in first || !before || "lines" in before) return regions;
  const row = before.rows[before.rows.length - 1];
  const isUnder = (line: Line, cell: Flow[]): boolean =>
    Math.abs(line.left - spanOf(cell.flatMap(({ lines }) => lines)).left) < 1;
  const column = row.findIndex((cell) => first.lines.length > 0 && isUnder(first.lines[0], cell));
  if (column < 1) return regions;
  const end = first.lines.findIndex((line) => !isUnder(line, row[column]));
  const lines = first.lines.slice(0, end < 0 ? undefined : end);
  const carried = row.map((cell, at) => at === column ? [{ ...cell[0], lines }] : []);
  return [{ rows: [carried] }, { ...first, lines: first.lines.slice(lines.length) }, ...rest];
}

export function blocksOf(pages: readonly Page[], spelling: Spelling): SourceBlock[] {
  const reader = new Reader(pages.flatMap(({ regions }) => flowsOf(regions)), spelling);
  const blocks: SourceBlock[] = [];
  // A page of short lines has the margins of the others.
  const rooms = new Map(
    [...Map.groupBy(pages, ({ width }) => width)].map(([width, own]) => [
      width,
      spanOf(own.flatMap(({ regions }) => flowsOf(regions)).flatMap(({ lines }) => lines)),
    ]),
  );
  let waiting: Placed[] = [];
  for (const [at, { width, regions }] of pages.entries()) {
    const room = rooms.get(width) ?? { left: 0, right: width };
    const isSure = Math.abs(width - room.right - room.left) < 0.1 * width ||
      room.right > 0.85 * width && room.left < 0.15 * width;
    for (const region of withCarriedCell(regions, pages[at - 1]?.regions.at(-1))) {
      if ("lines" in region) {
        const { edges } = region;
        for (const line of placed(region, edges ?? room, !!edges || isSure)) waiting.push(line);
        continue;
      }
      addText(blocks, reader, waiting);
      waiting = [];
      const rows = region.rows.map((row) => row.map((cell, at) => reader.cellText(cell, at === 0)));
      addTable(blocks, rows);
    }
  }
  addText(blocks, reader, waiting);
  return blocks;
}

/** A table may run over a page's end, in mid-row too, and repeat its head on the next. */
function addTable(blocks: SourceBlock[], rows: string[][]): void {
  const last = blocks.at(-1);
  if (last?.kind !== "table" || last.rows[0].length !== rows[0].length) {
    blocks.push({ kind: "table", rows });
    return;
  }
  if (last.rows.length > 1 && rows[0].join("\t") === last.rows[0].join("\t")) rows.shift();
  const above = last.rows[last.rows.length - 1];
  if (rows[0]?.[0] === "") {
    for (const [at, cell] of (rows.shift() ?? []).entries()) {
      above[at] = `${above[at]} ${cell}`.trim();
    }
  }
  for (const row of rows) last.rows.push(row);
}
