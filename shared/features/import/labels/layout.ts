/** The first step: a source as lines and tables, each with its place in the source's text. */
import { isBlank } from "../../../base/text/clean.ts";
import { breakAtMarkers, withoutMarker } from "../../../base/text/lists.ts";
import type { SourceBlock } from "../../../contract/import.ts";
import { type Source, sourceText } from "../source.ts";
import { alignedRow, columnStarts, wrapsFrom } from "./aligned.ts";
import { csvRows, delimitedRows } from "./delimited.ts";
import { plainText } from "./markup.ts";
import { type Line, NESTED_INDENT, type Row, type Span, type Table } from "./parts.ts";
import { opensWithBox, withPlainBoxes } from "./ticks.ts";
import type { Vocabulary } from "./vocabulary.ts";
import { breaksOff } from "./wrapping.ts";

type Piece = Line | Table;

/** Word's own bullet is U+F0B7 once its font is gone. */
const BULLET =
  /^(?:[-*+–—]\s+|-(?=\p{L})|[•·▪◦‣●○■►➢・\uf0b7]\s*|o\t|\(?(?:\d{1,3}[.)]|[a-i]\))\s+)(?=\S)/u;
/** Word's bullets of the second level, which lose their indent when they are copied. */
const SUB_BULLET = /^(?:o\t|◦)/;
const HEADING = /^#{1,6}\s+(?=\S)/;
/** Markdown's marks for a quotation and for a definition. "> 5 staff" is neither. */
const QUOTE = /^(?:(?:>(?: (?![\d\p{Sc}])|$)){1,5}|: )/u;
const RULE = /^(?:[-=*_~+|: ]{3,}|```\w{0,20})$/;
const RULE_BELOW = /^\n[ :|]*-{2,}[ :]*\|/;
const RULE_REACH = 100;
const UNDERLINE = /^(?:={3,}|-{3,})$/;
/** A chatbot may have written the notes as JSON. Only its plain texts are read. */
const JSON_MEMBER = /^"([^"]{1,80})": ?(?:"([^"\\]*)",?|\{)$/;
const TAB_WIDTH = 4;

/** "1) … 2) … 3) …" on one line, unless the list goes on below it. */
function runInItems(marker: string, text: string, below: string): string[] | undefined {
  if (!/^\(?1[.)]/.test(marker) || text.includes("•") || /^\s*\(?2[.)]/.test(below)) return;
  const items = breakAtMarkers(marker + text).trim().split("\n");
  return items.length > 1 ? items.map((item) => withoutMarker(item.trim())) : undefined;
}

/** `spanOf` gives the place of a stretch of `text` in the source. */
export function linesIn(text: string, spanOf: (start: number, end: number) => Span): Line[] {
  const lines: Line[] = [];
  let previousEnd = -1;
  for (const { 0: raw, index } of text.matchAll(/[^\n\v\f\u2028\u2029]+/g)) {
    const own = raw.trim().replace(QUOTE, "").replace(/(?<= )\\$|(?<=\w\w)\\$/, "");
    const isNext = index === previousEnd + 1;
    const last = lines.at(-1);
    if (isNext && last?.kind === "text" && UNDERLINE.test(own) && !last.text.includes(":")) {
      last.kind = "heading";
    }
    if (RULE.test(own)) continue;
    const [heading] = own.match(HEADING) ?? [];
    const [marker = ""] = heading ? [heading] : own.match(BULLET) ?? [];
    const plain = plainText(own.slice(marker.length).replace(JSON_MEMBER, "$1: $2"));
    if (isBlank(own)) continue;
    previousEnd = index + raw.length;
    const margin = raw.slice(0, raw.length - raw.trimStart().length);
    const indent = margin.replaceAll("\t", " ".repeat(TAB_WIDTH)).length ||
      (SUB_BULLET.test(marker) ? NESTED_INDENT : 0);
    const span = spanOf(index + margin.length, previousEnd);
    const items = runInItems(marker, plain, text.slice(previousEnd, previousEnd + RULE_REACH));
    const parts = (items ?? plain.split("\n")).filter((part) => !isBlank(part));
    for (const [at, part] of parts.entries()) {
      const words = withPlainBoxes((heading ? part.replace(/ #{1,6}$/, "") : part).trim());
      const isMarked = (at === 0 || items) && marker !== "";
      lines.push({
        ...span,
        kind: isMarked && heading ? "heading" : isMarked || opensWithBox(words) ? "item" : "text",
        text: words,
        indent,
        level: at === 0 ? heading?.trim().length : undefined,
        after: at > 0 || isNext ? undefined : "gap",
      });
    }
  }
  return lines;
}

function linesAt(text: string, offset: number): Line[] {
  return linesIn(text, (start, end) => ({ start: offset + start, end: offset + end }));
}

/** Joins rows that follow each other into tables. */
function gathered(parts: readonly (Piece | Row)[]): Piece[] {
  const pieces: Piece[] = [];
  for (const part of parts) {
    const last = pieces.at(-1);
    if (!("cells" in part)) pieces.push(part);
    else if (last?.kind === "table") last.rows.push(part);
    else pieces.push({ kind: "table", rows: [part] });
  }
  return pieces;
}

function pipeCells(raw: string): string[] {
  return raw.trim().replace(/^\||(?<!\\)\|$/g, "").split(/(?<!\\)\|/);
}

/** Lines, but for Markdown's tables and for columns that are lined up with spaces. */
function drawnParts(text: string, offset: number, vocabulary: Vocabulary): (Line | Row)[] {
  const parts: (Line | Row)[] = [];
  let hasPipes = false;
  let aligned: { starts: number[]; last?: Row } | undefined;
  for (const line of linesAt(text, offset)) {
    const { start, end } = line;
    // A line that `<br>` has cut up is still one row.
    if (parts.at(-1)?.start === start) {
      if (!hasPipes) parts.push(line);
      continue;
    }
    const raw = text.slice(start - offset, end - offset);
    const isRuled = RULE_BELOW.test(text.slice(end - offset, end - offset + RULE_REACH));
    hasPipes = raw.includes("|") && (hasPipes || isRuled || raw.startsWith("|"));
    if (hasPipes) {
      parts.push({ start, end, cells: pipeCells(raw) });
      continue;
    }
    const starts = columnStarts(line, vocabulary);
    if (starts) aligned = { starts };
    const row = aligned && alignedRow(line, aligned.starts);
    const above = aligned?.last;
    if (row && above && !line.after && wrapsFrom(above, row)) {
      for (const [at, cell] of row.cells.entries()) {
        if (cell) above.cells[at] = `${above.cells[at] ?? ""} ${cell}`;
      }
      above.end = end;
      continue;
    }
    parts.push(row ?? line);
    aligned = row && aligned && { ...aligned, last: starts ? undefined : row };
  }
  return parts;
}

/** Notes may have a spreadsheet's rows pasted among their lines. */
function textPieces(text: string, offset: number, vocabulary: Vocabulary): Piece[] {
  const parts: (Line | Row)[][] = [];
  let [from, isInTable] = [0, false];
  for (const row of text.includes("\t") ? delimitedRows(text, "\t") : []) {
    const raw = text.slice(row.start, row.end);
    const isCell = /^".*\n.*"\n?$/s.test(raw);
    const hasCells = row.cells.filter((cell) => cell.trim()).length > 1;
    isInTable = !BULLET.test(raw.trimStart()) &&
      (hasCells || isCell || (isInTable && row.cells.length > 1));
    if (!isInTable) continue;
    parts.push(drawnParts(text.slice(from, row.start), offset + from, vocabulary));
    parts.push([{ cells: row.cells, start: offset + row.start, end: offset + row.end }]);
    from = row.end;
  }
  parts.push(drawnParts(text.slice(from), offset + from, vocabulary));
  return gathered(parts.flat());
}

/** A list item's further lines are its sub-bullets, but for one that finishes the line above. */
function asBullets(item: string): string {
  return item.split("\n").map((line, at, all) => {
    if (at === 0) return `- ${line}`;
    const isBare = BULLET.test(line.trim()) || breaksOff(all[at - 1], line);
    return `  ${isBare ? "" : "- "}${line.trim()}`;
  }).join("\n");
}

function blockPieces(
  blocks: readonly SourceBlock[],
  text: string,
  vocabulary: Vocabulary,
): Piece[] {
  let cursor = 0;
  /** Moves on past a part of a block, as the source's text has it. */
  function spanOf(part: SourceBlock): Span {
    while (cursor < text.length && /\s/.test(text[cursor])) cursor++;
    const start = cursor;
    cursor = Math.min(text.length, start + sourceText([part]).trim().length);
    return { start, end: cursor };
  }
  return gathered(blocks.flatMap((block): (Piece | Row)[] => {
    if (block.kind === "table") {
      const rows = block.rows.map((cells) => ({ cells, ...spanOf({ ...block, rows: [cells] }) }));
      return [{ kind: "table", rows }];
    }
    if (block.kind === "list") {
      return block.items.flatMap((item) => {
        const span = spanOf({ ...block, items: [item] });
        return linesIn(asBullets(item), () => span);
      });
    }
    const { start, end } = spanOf(block);
    const pieces = textPieces(text.slice(start, end), start, vocabulary);
    const [first] = pieces;
    // What follows a line break in a heading was typed below it, not in it.
    if (block.kind === "heading" && first && first.kind !== "table") {
      first.kind = "heading";
      first.level = block.level;
    }
    return pieces.flatMap((piece): (Line | Row)[] => piece.kind === "table" ? piece.rows : [piece]);
  }));
}

/** `text` is `sourceText(source)`. */
export function layoutOf(source: Source, text: string, vocabulary: Vocabulary): Piece[] {
  if (typeof source !== "string") return blockPieces(source, text, vocabulary);
  const rows = csvRows(text, vocabulary);
  return rows ? [{ kind: "table", rows }] : textPieces(text, 0, vocabulary);
}
