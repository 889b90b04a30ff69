import { spacedWords } from "../../../base/text/tokens.ts";
import type { PublicDefinition } from "../../../definition/definition.ts";
import { NOTES_TITLE, SCRIPT_TITLE } from "../../../definition/headings.ts";
import { buildDocument } from "../../../draft/fields.ts";
import { spokenScript } from "../../../draft/privacy.ts";
import { heading, paragraph } from "../../../draft/tiptap.ts";
import type { Exported } from "../exported.ts";
import type { Line } from "../lines.ts";

/** A script is made from the fields, so an edit to a file's copy of it does not come back. */
export function scriptRemarks(
  definition: PublicDefinition,
  sections: Exported["sections"],
  lines: readonly Line[],
): string[] {
  if (lines.length === 0) return [];
  const drafts = Object.fromEntries(definition.sections.map((section) => {
    const read = sections[section.id];
    const content = buildDocument(section, read?.fields);
    for (const { text } of read?.notes ?? []) {
      content.content.push(heading(NOTES_TITLE), paragraph(text));
    }
    return [section.id, { content }];
  }));
  const made = spokenScript(definition, drafts)?.text ?? "";
  if (spacedWords(made) === spacedWords(lines.map(({ text }) => text).join("\n"))) return [];
  return [
    `“${SCRIPT_TITLE}” in the file differs from its sections, and only the sections were read.`,
  ];
}
