/** A table's cells, with what each would mean as a label. */
import { linesIn } from "../layout.ts";
import { plainText } from "../markup.ts";
import {
  type Entry,
  type Line,
  NESTED_INDENT,
  type Span,
  type Table,
  withDetails,
} from "../parts.ts";
import { withPlainBoxes } from "../ticks.ts";
import type { Meaning, Vocabulary } from "../vocabulary.ts";
import { COMMON_LABEL, keyOf } from "../wording.ts";
import { plainlyGoesOn, Wrapping } from "../wrapping.ts";

const LABEL_CHARACTERS = 120;
/** An empty quotation, a separator in a column of its own, or a list's bullet or number before a tab. */
const NO_CONTENT = /^(?:""|[•:=]|\d{1,2}[.)])$/;

export interface Cell extends Span {
  raw: string;
  text: string;
  /** Counted among the columns that have anything in them. */
  column: number;
  key: string;
  meaning?: Meaning;
}

/** A row's cells that are not empty. */
export type Cells = Cell[];
export type Part = Line | Entry;

export function cellsOf({ rows }: Table, vocabulary: Vocabulary): Cells[] {
  const filled = rows.map(({ cells, start, end }) =>
    cells.flatMap((raw, column): Cell[] => {
      const text = raw && withPlainBoxes(plainText(raw));
      if (!text || NO_CONTENT.test(text)) return [];
      const key = text.length > LABEL_CHARACTERS ? "" : keyOf(text);
      // "Pain 1: Cost" is a label, but "Cost: 1" and a label with its answer below it are not.
      const isPair = /[:：]\s*\d+$|\n[^(]/.test(text);
      const meaning = isPair ? undefined : vocabulary.meaningOf(text);
      return [{ raw, text, column, key, meaning, start, end }];
    })
  ).filter((cells) => cells.length > 0);
  const used = [...new Set(filled.flat().map(({ column }) => column))].sort((a, b) => a - b);
  const columns = new Map(used.map((column, at) => [column, at]));
  for (const cell of filled.flat()) cell.column = columns.get(cell.column) ?? 0;
  return filled;
}

export function isField(cell?: Cell): boolean {
  return cell?.meaning !== undefined && !cell.meaning.isImplied;
}

export function isSection(cell?: Cell): boolean {
  return (cell?.meaning?.sections.length ?? 0) > 0 || cell?.meaning?.isImplied === true;
}

export function isLabel({ meaning, key }: Cell): boolean {
  return meaning !== undefined || COMMON_LABEL.test(key);
}

export function isRowNumber({ text }: Cell): boolean {
  return /^\d{1,3}$/.test(text);
}

function cellLines({ raw, start, end }: Cell): Line[] {
  return linesIn(raw, () => ({ start, end }));
}

export function heading({ text, meaning, start, end }: Cell): Entry {
  const label = text.replace(/\s*[:：]$/, "");
  return { kind: "entry", label, meaning, start, end, paragraphs: [], items: [] };
}

const WRAPPING = new Wrapping("", []);

/** Adds a cell's lines to an answer. */
export function fill(entry: Entry, cell: Cell): Entry {
  const groups: Line[][] = [];
  for (const line of cellLines(cell)) {
    const above = groups.at(-1)?.at(-1);
    const goesOn = above && line.kind === "text" && !line.after &&
      plainlyGoesOn(above.text, line.text);
    if (goesOn) groups[groups.length - 1].push(line);
    else groups.push([line]);
  }
  const items: { indent: number; parts: string[] }[] = [];
  for (const lines of groups) {
    const [{ kind, indent }] = lines;
    const text = WRAPPING.joined(lines.map((line) => line.text));
    const over = items.at(-1);
    if (over && indent >= over.indent + NESTED_INDENT) over.parts.push(text);
    else if (over || kind === "item" || entry.items.length > 0) {
      items.push({ indent, parts: [text] });
    } else entry.paragraphs.push(text);
  }
  for (const { parts } of items) entry.items.push(withDetails(parts));
  entry.end = cell.end;
  return entry;
}

/** The passage is the answer's row, which a header's is not. */
export function answer(label: Cell, value: Cell): Entry {
  return fill({ ...heading(label), start: value.start }, value);
}

/** Cells that are no label's answer are read as the lines that they hold. */
export function asLines(cells: Cells, isAlone: boolean): Line[] {
  return cells.flatMap((cell) =>
    cellLines(cell).map((line, at): Line => at > 0 || isAlone ? line : { ...line, after: "edge" })
  );
}
