/** What an import is given, and its plain form. It runs in a browser too. */
import { cleanText } from "../../base/text/clean.ts";
import type { SourceBlock } from "../../contract/import.ts";
import { tidyText } from "./decode.ts";

/** A file's text, or its blocks. */
export type Source = string | readonly SourceBlock[];

/** As a spreadsheet puts a cell on the clipboard. */
function cellText(cell: string): string {
  return /^"|[\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** An item's further lines are indented, which shows whose they are. */
export function itemText(item: string): string {
  return `- ${item.replaceAll("\n", "\n  ")}`;
}

/** A list's items, each after the number or dash that may have been typed before it. */
export function typedItems({ items, markers }: Extract<SourceBlock, { kind: "list" }>): string[] {
  return items.map((item, at) => markers?.[at] ? `${markers[at]} ${item}` : item);
}

/** For finding an answer in a source's text, which has a dash where a list had a number. */
export function withoutNumbers(answer: string): string {
  return answer.replace(/^\(?\d{1,3}[.)] /gm, "");
}

function blockText(block: SourceBlock): string[] {
  if (block.kind === "table") return block.rows.map((row) => row.map(cellText).join("\t"));
  return block.kind === "list" ? block.items.map(itemText) : [block.text];
}

/** What the owner is shown, a model reads, and passages are quoted from. */
export function sourceText(source: Source): string {
  const text = typeof source === "string" ? source : source.flatMap(blockText).join("\n");
  return cleanText(tidyText(text));
}
