/** An export's lines, with what each might name. */
import type { CanvasDefinition } from "../../../definition/definition.ts";
import { CHECKLIST_TITLE, NOTES_TITLE } from "../../../definition/headings.ts";
import type { Line } from "../lines.ts";
import { isSectionTitle, nameIn, namesField } from "../names.ts";
import { MOST_LINES_REWORDED, rewordsAny } from "./rewording.ts";

export interface OutlineLine extends Line {
  /** A row of a table, which is never a heading. */
  isRow?: boolean;
}

export interface NamedLine extends OutlineLine {
  name: string;
  /** It reads like the label of some field. */
  isLabel: boolean;
}

/** How well a line serves as a heading: the lowest wins, and nothing rules it out. */
export type Rank = (line: NamedLine, before?: NamedLine, after?: NamedLine) => number | undefined;

const HEADING_CHARACTERS = 50;

export const NOTE = new RegExp(`^${NOTES_TITLE}(?::\\s*|$)`, "i");

export function named(definition: CanvasDefinition, lines: readonly OutlineLine[]): NamedLine[] {
  const fields = definition.sections.flatMap((section) => section.fields);
  const [rewordsTitle, rewordsLabel] = [definition.sections, fields].map(rewordsAny);
  const isPlain = !lines.some(({ level }) => level);
  const mayBeReworded = ({ text, level, item, name }: NamedLine, before?: NamedLine): boolean =>
    lines.length <= MOST_LINES_REWORDED && text.length <= HEADING_CHARACTERS && !NOTE.test(text) &&
    (level !== undefined || (isPlain && item === undefined && !before?.isLabel)) &&
    ((level ?? 0) > 2 || !rewordsTitle(name));
  const labels = new Map<string, boolean>();
  const all: NamedLine[] = [];
  for (const given of lines) {
    const name = given.isRow ? "" : nameIn(given.text);
    const isLabel = labels.get(name) ?? fields.some((field) => namesField(field, name));
    labels.set(name, isLabel);
    const { text, level, item, continues, isRow } = given;
    // One shape for every line, which is several times as quick to read as a spread's.
    const line = { text, level, item, continues, isRow, name, isLabel };
    line.isLabel ||= mayBeReworded(line, all.at(-1)) &&
      rewordsLabel(name);
    all.push(line);
  }
  return all;
}

/** Whether any heading that has a style is one of ours. */
export function hasOurHeadings(definition: CanvasDefinition, lines: readonly Line[]): boolean {
  return lines.some((line) => {
    if (!line.level) return false;
    const name = nameIn(line.text);
    return name === nameIn(CHECKLIST_TITLE) ||
      definition.sections.some((section) =>
        isSectionTitle(section, name) || section.fields.some((field) => namesField(field, name))
      );
  });
}

const HEADING_SHAPE = /^[*_]{0,2}\p{Lu}[^\s,.;!]*(?: [^\s,.;!]+){0,5}$/u;

/** A few words with no full stop, as a heading that has no style would be. */
export function looksLikeHeading({ text, item, isRow }: OutlineLine): boolean {
  return item === undefined && !isRow && text.length <= HEADING_CHARACTERS &&
    HEADING_SHAPE.test(text);
}

export function bestLine(lines: readonly NamedLine[], rank: Rank): number | undefined {
  let best: { at: number; rank: number } | undefined;
  for (const [at, line] of lines.entries()) {
    const ranked = rank(line, lines[at - 1], lines[at + 1]);
    if (ranked !== undefined && ranked < (best?.rank ?? Infinity)) best = { at, rank: ranked };
  }
  return best?.at;
}
