/** A source as the lines of an outline. No export has a table, so any table is the owner's. */
import { isBlank, linesOf } from "../../../base/text/clean.ts";
import type { SourceBlock } from "../../../contract/import.ts";
import type { CanvasDefinition } from "../../../definition/definition.ts";
import { blockLines, markdownLines, plainLines } from "../lines.ts";
import { nameIn, namesField } from "../names.ts";
import { type Source, typedItems } from "../source.ts";
import { hasOurHeadings, type OutlineLine } from "./named_lines.ts";

/** Below every heading of a file, so a label in a table gives way to the same label outside it. */
export const LABEL_IN_TABLE = 7;

function cellLines(text: string): OutlineLine[] {
  return blockLines([{ kind: "paragraph", text }]);
}

function tableLines(definition: CanvasDefinition, given: readonly string[][]): OutlineLine[] {
  const filled = (row: readonly string[]): string[] => row.filter((cell) => !isBlank(cell));
  const rows = given.filter((row) => filled(row).length > 0);
  // One column is only a frame around text.
  if (rows.every((row) => row.length === 1)) return rows.flat().flatMap(cellLines);

  const fields = definition.sections.flatMap((section) => section.fields);
  const isLabelled = (row: readonly string[]): boolean => {
    const name = nameIn(row[0]);
    return row.length === 2 && fields.some((field) => namesField(field, name));
  };
  const asRow = (row: readonly string[]): OutlineLine => ({
    text: row.map((cell) => linesOf(cell).join(" ")).join(" | ").trim(),
    isRow: true,
  });
  // The first row may be a header.
  if (!rows.slice(rows.length > 2 ? 1 : 0).every(isLabelled)) return rows.map(asRow);
  return rows.flatMap((row) =>
    isLabelled(row)
      ? [{ text: row[0].trim(), level: LABEL_IN_TABLE }, ...cellLines(row[1])]
      : [asRow(row)]
  );
}

/** A list field takes the items. A text field takes the lines, with their numbers or dashes. */
function listLines(list: Extract<SourceBlock, { kind: "list" }>): OutlineLine[] {
  const { ordered, items } = list;
  const markers = list.markers ?? (ordered ? items.map((_, at) => `${at + 1}.`) : []);
  const oneLine = (text: string): string => linesOf(text).join(" ");
  return typedItems({ ...list, markers })
    .map((text, at) => ({ text: oneLine(text), item: oneLine(items[at]) }))
    .filter(({ item }) => !isBlank(item));
}

function outlineLines(
  definition: CanvasDefinition,
  blocks: readonly SourceBlock[],
): OutlineLine[] {
  return blocks.flatMap((block) =>
    block.kind === "table"
      ? tableLines(definition, block.rows)
      : block.kind === "list"
      ? listLines(block)
      : blockLines([block])
  );
}

/** With the styles that show our headings, if any do. */
export function linesIn(definition: CanvasDefinition, source: Source, text: string): OutlineLine[] {
  const styled = typeof source === "string" ? undefined : outlineLines(definition, source);
  if (styled && hasOurHeadings(definition, styled)) return styled;
  // Markdown may also have been pasted into Word.
  const markdown = markdownLines(text);
  return hasOurHeadings(definition, markdown) ? markdown : styled ?? plainLines(text);
}
