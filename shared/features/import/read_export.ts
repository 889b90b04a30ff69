/** Reads a canvas that we exported, with no model. It runs in a browser too. */
import { cleanText } from "../../base/text/clean.ts";
import type { Block } from "../../contract/features.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import { tidyText } from "./decode.ts";
import type { Exported } from "./exported.ts";
import { blockLines, blocksText, markdownLines, plainLines } from "./lines.ts";
import { readJsonExport } from "./read_json.ts";
import { hasOurHeadings, readOutline } from "./read_outline.ts";

/** A file's text, or a Word file's blocks. */
export type Source = string | readonly Block[];

export function sourceText(source: Source): string {
  return cleanText(tidyText(typeof source === "string" ? source : blocksText(source)));
}

/** Nothing if it is some other text. Throws an `ApiError` for an export that is damaged. */
export function readExport(definition: CanvasDefinition, source: Source): Exported | undefined {
  const text = sourceText(source);
  const styled = typeof source === "string" ? [] : blockLines(source);
  if (hasOurHeadings(definition, styled)) return readOutline(definition, styled);
  // Markdown or JSON may also have been pasted into Word.
  const markdown = markdownLines(text);
  if (hasOurHeadings(definition, markdown)) return readOutline(definition, markdown);
  return readJsonExport(definition, text) ??
    readOutline(definition, typeof source === "string" ? plainLines(text) : styled);
}
