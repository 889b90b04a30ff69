/** What a reader has found in a file so far, and what it has left out. */
import { isBlank } from "../../../../shared/base/text/clean.ts";
import type { SourceBlock } from "../../../../shared/contract/import.ts";
import { type ListItem, listsOf } from "../../../../shared/base/text/nested_lists.ts";
import { itemText, sourceText } from "../../../../shared/features/import/source.ts";
import type { Extract } from "../extract.ts";

export type Omission =
  | "charts"
  | "comments"
  | "embedded files"
  | "footnotes and their marks"
  | "formulas that show an error"
  | "formulas with no saved result"
  | "headers and footers"
  | "hidden rows and columns"
  | "hidden sheets"
  | "hidden slides"
  | "hidden text"
  | "pictures"
  | "struck-out text"
  | "symbols from a picture font"
  | "the table of contents"
  | "whether boxes are ticked"
  | `row ${number} onwards ${string}`;

export interface ParagraphStyle extends Pick<ListItem, "depth" | "indent"> {
  /** A heading's depth, from 1. */
  level?: number;
  list?: "bullets" | "numbers";
  /** A line of a table of contents, whose page number would pass for a value. */
  isContents?: boolean;
}

export interface Cell {
  content: Content;
  /** How many it spans. */
  columns: number;
}

/** Word's own limit is 63. A file may claim any span. */
const MOST_COLUMNS = 64;

/** A merged cell's text stands in its first column, as a spreadsheet copies it. */
function spanning(text: string, columns: number): string[] {
  return [text, ...Array<string>(Math.min(Math.max(columns - 1 || 0, 0), MOST_COLUMNS)).fill("")];
}

function rowLine(row: readonly string[]): string {
  const cells = row.filter((cell) => cell);
  return cells.length === 2 ? `${cells[0].replace(/:$/, "")}: ${cells[1]}` : cells.join(" | ");
}

function linesIn(block: SourceBlock): string[] {
  if (block.kind === "table") return block.rows.map(rowLine).filter((line) => line);
  return block.kind === "list" ? block.items.map(itemText) : [block.text];
}

export class Content {
  readonly #blocks: SourceBlock[] = [];
  /** Of the list in hand, whose nesting is known only at its end. */
  readonly #items: ListItem[] = [];

  constructor(readonly leftOut: Set<Omission> = new Set()) {}

  /** Asking for them ends the list in hand. */
  get blocks(): SourceBlock[] {
    for (const list of listsOf(this.#items.splice(0))) this.#blocks.push(list);
    return this.#blocks;
  }

  /** For a cell, whose omissions are the whole file's. */
  inner(): Content {
    return new Content(this.leftOut);
  }

  add(other: Pick<Content, "blocks">): void {
    for (const block of other.blocks) this.blocks.push(block);
  }

  addParagraph(
    text: string,
    { level, list, isContents, depth, indent }: ParagraphStyle = {},
  ): void {
    if (isBlank(text)) return;
    if (isContents) return void this.leftOut.add("the table of contents");
    if (level) {
      this.blocks.push({ kind: "heading", level: level > 2 ? 3 : level > 1 ? 2 : 1, text });
    } else if (!list) this.blocks.push({ kind: "paragraph", text });
    else this.#items.push({ text, ordered: list === "numbers", depth, indent });
  }

  addRows(rows: readonly string[][]): void {
    const hasText = (row?: string[]): boolean => row?.some((cell) => cell) ?? false;
    // One empty row may part two tables; more say nothing more.
    const kept = rows.filter((row, at) => hasText(row) || hasText(rows[at - 1]));
    if (!hasText(kept.at(-1))) kept.pop();
    if (kept.length === 0) return;
    // Two columns stay two, since a form's answers may all be empty.
    const widthOf = (row: string[]): number =>
      Math.max(row.findLastIndex((cell) => cell) + 1, Math.min(row.length, 2));
    const width = Math.min(
      kept.reduce((most, row) => Math.max(most, widthOf(row)), 0),
      MOST_COLUMNS,
    );
    this.blocks.push({
      kind: "table",
      rows: kept.map((row) =>
        Array.from({ length: Math.max(width, widthOf(row)) }, (_, at) => row[at] ?? "")
      ),
    });
  }

  /** A table of one column, or whose cells each open with a heading, only lays a page out. */
  addTable(rows: readonly Cell[][]): void {
    const cells = rows.flat().map(({ content }) => content.blocks).filter(({ length }) => length);
    const isLayout = rows.every((row) => row.length <= 1) ||
      cells.every((blocks) => blocks[0].kind === "heading" && blocks.length > 1);
    if (isLayout) { for (const block of cells.flat()) this.blocks.push(block); }
    else {
      this.addRows(
        rows.map((row) =>
          row.flatMap(({ content, columns }) => spanning(content.lines(), columns))
        ),
      );
    }
  }

  /** As one cell's text, in which a table's rows are lines too. */
  lines(): string {
    return this.blocks.flatMap(linesIn).join("\n").trim();
  }

  extract(): Extract {
    const omissions = new Intl.ListFormat("en").format([...this.leftOut].sort());
    const warning = omissions ? { warning: `Left out of this file: ${omissions}.` } : {};
    return { text: sourceText(this.blocks), blocks: this.blocks, ...warning };
  }
}
