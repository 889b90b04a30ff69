/** Reads a canvas that we exported, with no model. It runs in a browser too. */
import { ApiError } from "../../base/errors.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import type { Exported } from "./exported.ts";
import { remarksOn } from "./outline/changes.ts";
import { hasChecklist } from "./outline/checklist.ts";
import { hasOurHeadings } from "./outline/named_lines.ts";
import { readOutline } from "./outline/read_outline.ts";
import { scriptRemarks } from "./outline/script_remarks.ts";
import { linesIn } from "./outline/source_lines.ts";
import { isJsonExportOf, readJsonExport } from "./read_json.ts";
import { requireOutlineSize } from "./size.ts";
import { type Source, sourceText } from "./source.ts";

/**
 * Nothing unless the text proves to be ours, by its checklist or its JSON's `format`: anyone's notes
 * may use our headings. Throws an `ApiError` for an export that is damaged.
 */
export function readExport(definition: CanvasDefinition, source: Source): Exported | undefined {
  const text = sourceText(source);
  const isJson = isJsonExportOf(definition, text);
  // JSON has no line that starts as a heading does, and need not be read line by line.
  const hasNoHeading = typeof source === "string" && !/^[^\S\n\r\u2028\u2029]*#/m.test(text);
  if (isJson && hasNoHeading) return readJsonExport(definition, text);
  if (!isJson && !hasChecklist(definition, text)) return undefined;
  requireOutlineSize(definition, typeof source === "string" ? text : source);
  const lines = linesIn(definition, source, text);
  if (isJson && !hasOurHeadings(definition, lines)) return readJsonExport(definition, text);
  if (isJson && !hasChecklist(definition, text)) return undefined;

  const { sections, changes, script, hasInlineLabels } = readOutline(definition, lines, true);
  if (hasInlineLabels) return undefined;
  // Notes into which only the checklist was copied.
  if (Object.keys(sections).length === 0 && changes.leftOut.length > 0) return undefined;
  const remarks = [...remarksOn(changes), ...scriptRemarks(definition, sections, script)];
  return { sections, remarks };
}

/** Throws an `ApiError` for an export of one of the `others`, whose answers would be misfiled. */
export function requireOwnType(
  definition: CanvasDefinition,
  others: readonly CanvasDefinition[],
  source: Source,
): void {
  const text = sourceText(source);
  const isExportOf = (type: CanvasDefinition): boolean =>
    isJsonExportOf(type, text) || hasChecklist(type, text);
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
