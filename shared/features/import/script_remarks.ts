import { spacedWords } from "../../base/text/tokens.ts";
import type { PublicDefinition } from "../../definition/definition.ts";
import { SCRIPT_TITLE } from "../../definition/headings.ts";
import { spokenScript } from "../../draft/privacy.ts";
import type { Exported } from "./exported.ts";
import type { Line } from "./lines.ts";

/** A script is made from the fields, so an edit to a file's copy of it does not come back. */
export function scriptRemarks(
  definition: PublicDefinition,
  sections: Exported["sections"],
  lines: readonly Line[],
): string[] {
  if (lines.length === 0) return [];
  const canvas = Object.fromEntries(
    definition.sections.map(({ id }) => [id, sections[id]?.fields ?? {}]),
  );
  const made = spokenScript(definition, canvas)?.text ?? "";
  if (spacedWords(made) === spacedWords(lines.map(({ text }) => text).join("\n"))) return [];
  return [
    `“${SCRIPT_TITLE}” in the file differs from its sections, and only the sections were read.`,
  ];
}
