/** Reads lines that are laid out as an export in Markdown or Word is, back into sections. */
import { LIMITS } from "../../../base/limits.ts";
import type { CanvasDefinition } from "../../../definition/definition.ts";
import { SCRIPT_TITLE } from "../../../definition/headings.ts";
import type { Exported } from "../exported.ts";
import { nameIn, namesField } from "../names.ts";
import type { Changes } from "./changes.ts";
import { findChecklist } from "./checklist.ts";
import { findSections, type Styles } from "./find_sections.ts";
import { withMissingApart } from "./missing_sections.ts";
import { hasOurHeadings, named, type NamedLine, type OutlineLine } from "./named_lines.ts";
import { readSection, type SectionLines } from "./read_section.ts";

export interface Outline {
  sections: Exported["sections"];
  changes: Changes;
  /** What stands under "Say it aloud". */
  script: NamedLine[];
  styles: Styles;
  /** Most sections open with "Label: answer", as the coach's last message does and no export. */
  hasInlineLabels: boolean;
}

function isScriptHeading({ name }: NamedLine): boolean {
  return name.replace(/ ?\(.*\)$/, "") === nameIn(SCRIPT_TITLE);
}

function opensInline({ section, lines: [first] }: SectionLines): boolean {
  const label = first?.level
    ? undefined
    : (first?.item ?? first?.text)?.match(/^(.{1,60}?):./)?.[1];
  return label !== undefined && section.fields.some((field) => namesField(field, nameIn(label)));
}

/** `isExport` if it is proven ours, and so will be written in with no review. */
export function readOutline(
  definition: CanvasDefinition,
  given: readonly OutlineLine[],
  isExport = false,
): Outline {
  const all = named(definition, given);
  const checklist = findChecklist(definition, all);
  const { start, end } = checklist ?? { start: all.length, end: all.length };
  // The checklist is made from the fields, so it need not come back. Nor need the title.
  const lines = [...all.slice(0, start), ...all.slice(end)];
  const styles = {
    headings: hasOurHeadings(definition, given),
    labels: lines.some(({ level, isLabel }) => level && level > 2 && isLabel) ||
      lines.filter(({ level, isLabel }) => level && isLabel).length > definition.sections.length,
  };
  const starts = findSections(definition, lines, styles);
  const bounds = [...new Set([...starts.keys(), start, lines.length])].sort((a, b) => a - b);

  const changes: Changes = {
    reworded: [],
    joined: [],
    tabular: [],
    beforeGaps: [],
    noted: [],
    leftOut: [],
  };
  const opening = lines.slice(0, bounds[0]);
  const scriptAt = opening.slice(0, 2).findLastIndex(isScriptHeading);
  const hasTitle = opening[0]?.text.length <= 2 * LIMITS.title_characters && !opening[0].isRow;
  const outside = [scriptAt < 0 ? opening[hasTitle ? 1 : 0] : undefined, ...checklist?.added ?? []];
  const parts = bounds.slice(0, -1).flatMap((at, index): SectionLines[] => {
    const found = starts.get(at);
    if (!found) outside.push(lines[at]);
    if (!found) return [];
    const { section, heading, isUnsure } = found;
    if (heading && !isUnsure) {
      changes.reworded.push({ heading: lines[at].text, section, isStart: heading === "missing" });
    }
    const from = heading === "missing" || isUnsure ? at : at + 1;
    const level = heading === "missing" ? undefined : lines[at].level;
    return [{ section, level, isUnsure, lines: lines.slice(from, bounds[index + 1]) }];
  });
  changes.leftOut = outside.flatMap((line) => line ? [line.item ?? line.text] : []);

  const sections = Object.fromEntries(
    withMissingApart(definition, parts, changes, isExport)
      .map((part) => [part.section.id, readSection(part, styles, changes)]),
  );
  const script = scriptAt < 0 ? [] : opening.slice(scriptAt + 1);
  const hasInlineLabels = parts.filter(opensInline).length > parts.length / 2;
  return { sections, changes, script, styles, hasInlineLabels };
}
