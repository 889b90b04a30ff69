/** Reads a canvas that we exported, with no model. It runs in a browser too. */
import { ApiError } from "../../base/errors.ts";
import { escapeMarkdown } from "../../base/text/escape.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import type { Exported } from "./exported.ts";
import { blockLines, markdownLines, plainLines } from "./lines.ts";
import { isJsonExportOf, readJsonExport } from "./read_json.ts";
import { hasOurHeadings, readOutline } from "./read_outline.ts";
import { requireOutlineSize } from "./size.ts";
import { type Source, sourceText } from "./source.ts";

/** Nothing if it is some other text. Throws an `ApiError` for an export that is damaged. */
export function readExport(definition: CanvasDefinition, source: Source): Exported | undefined {
  const text = sourceText(source);
  // JSON has no line that starts as a heading does, and need not be read line by line.
  const hasNoHeading = typeof source === "string" && !/^[^\S\n\r\u2028\u2029]*#/m.test(text);
  if (hasNoHeading && isJsonExportOf(definition, text)) return readJsonExport(definition, text);
  requireOutlineSize(definition, typeof source === "string" ? text : source);
  const styled = typeof source === "string" ? [] : blockLines(source);
  if (hasOurHeadings(definition, styled)) return readOutline(definition, styled);
  // Markdown or JSON may also have been pasted into Word.
  const markdown = markdownLines(text);
  if (hasOurHeadings(definition, markdown)) return readOutline(definition, markdown);
  return readJsonExport(definition, text) ??
    readOutline(definition, typeof source === "string" ? plainLines(text) : styled);
}

/** Throws an `ApiError` for an export of one of the `others`, whose answers would be misfiled. */
export function requireOwnType(
  definition: CanvasDefinition,
  others: readonly CanvasDefinition[],
  source: Source,
): void {
  const text = sourceText(source);
  const isExportOf = (type: CanvasDefinition): boolean => {
    const [closing] = type.checklist.slice(-1);
    return isJsonExportOf(type, text) || text.includes(closing) ||
      text.includes(escapeMarkdown(closing));
  };
  const actual = others.find(isExportOf);
  if (!actual || isExportOf(definition)) return;
  const hint = definition.startsFrom === actual.id
    ? `, then start a ${definition.title} from that`
    : "";
  throw new ApiError(
    "invalid_request",
    `This is an exported ${actual.title}, not a ${definition.title}. Import it into a new ${actual.title}${hint}`,
  );
}
