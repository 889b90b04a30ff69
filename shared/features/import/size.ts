/** Refuses what is larger than any export, before it is read line by line. */
import { ApiError } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import type { SourceBlock } from "../../contract/import.ts";
import type { PublicDefinition, SectionDefinition } from "../../definition/definition.ts";

/** For the title, the script and the checklist, counted as so many sections. */
const BESIDES_SECTIONS = 2;

function refuse(most: number, unit: string): never {
  throw new ApiError(
    "too_large",
    `This is larger than any exported canvas, which has ${
      most.toLocaleString("en")
    } ${unit} at most`,
  );
}

/** For Markdown, in which a backslash may precede each character, or for Word's blocks. */
export function requireOutlineSize(
  { sections }: PublicDefinition,
  source: string | readonly SourceBlock[],
): void {
  const parts = sections.length + BESIDES_SECTIONS;
  const [mostLines, mostCharacters] = [
    LIMITS.document_lines * parts,
    LIMITS.document_bytes * parts,
  ];
  const texts = typeof source === "string"
    ? [source]
    : source.flatMap((block) =>
      block.kind === "list" ? block.items : block.kind === "table" ? block.rows.flat() : block.text
    );
  const factor = typeof source === "string" ? 2 : 1;
  if (texts.reduce((sum, { length }) => sum + length, 0) > mostCharacters * factor) {
    refuse(mostCharacters, "characters");
  }
  const line = /\S[^\n\r\u2028\u2029]*/g;
  let lines = texts.length;
  for (const text of texts) {
    if (line.test(text)) { while (lines <= mostLines && line.test(text)) lines++; }
    if (lines > mostLines) refuse(mostLines, "lines");
  }
}

export function sectionTooLarge({ title }: SectionDefinition): ApiError {
  const lines = LIMITS.document_lines.toLocaleString("en");
  return new ApiError(
    "too_large",
    `${title} would be over its limit of ${
      LIMITS.document_bytes / 1000
    } KB and ${lines} lines, in its draft or its waiting suggestions`,
  );
}

/** Far too much text for the section. What is only a little over is found when it is written. */
export function requireSectionSize(section: SectionDefinition, texts: readonly string[]): void {
  const characters = texts.reduce((sum, { length }) => sum + length, 0);
  const isFarOver = characters > 2 * LIMITS.document_bytes ||
    texts.length > 2 * LIMITS.document_lines;
  if (isFarOver) throw sectionTooLarge(section);
}
