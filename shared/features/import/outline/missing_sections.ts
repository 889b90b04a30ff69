/**
 * A section that has lost its headings is the end of the answer above it. An export leaves out its
 * empty sections too, so only the lines themselves can show which has happened.
 */
import type { CanvasDefinition, SectionDefinition } from "../../../definition/definition.ts";
import { PRIVATE_MARK } from "../../../definition/headings.ts";
import type { Changes } from "./changes.ts";
import { looksLikeHeading, type NamedLine, NOTE } from "./named_lines.ts";
import type { SectionLines } from "./read_section.ts";
import { mentionsName } from "./rewording.ts";

/** The missing sections that an export would have straight after this one. */
function gapAfter(
  { sections }: CanvasDefinition,
  parts: readonly SectionLines[],
  section: SectionDefinition,
): SectionDefinition[] {
  const later = sections.slice(sections.indexOf(section) + 1);
  const end = later.findIndex((each) => parts.some((part) => part.section === each));
  return end < 0 ? later : later.slice(0, end);
}

/** Looser than other headings: "What scares me most, if I'm honest?" */
const TITLE_SHAPE = /^[*_]{0,2}\p{Lu}[^.;!]{1,70}$/u;

/** The line that was a section's heading or label. Away from its place, it takes more to show one. */
function lostHeading(
  section: SectionDefinition,
  lines: readonly NamedLine[],
  isInPlace: boolean,
): NamedLine | undefined {
  const names = ({ name }: NamedLine): boolean =>
    name.includes(PRIVATE_MARK) || mentionsName(section, name);
  const opensPair = (at: number): boolean =>
    at + 2 < lines.length && looksLikeHeading(lines[at]) && looksLikeHeading(lines[at + 1]);
  return lines.slice(0, -1).find((line, at) =>
    line.item === undefined && TITLE_SHAPE.test(line.text) &&
    (isInPlace || names(line) || opensPair(at))
  );
}

/** What may be a private section is cut off and kept as its notes. Any other doubt is named. */
export function withMissingApart(
  definition: CanvasDefinition,
  parts: readonly SectionLines[],
  changes: Changes,
  isExport: boolean,
): SectionLines[] {
  return parts.flatMap((part) => {
    const { section, lines } = part;
    const gap = gapAfter(definition, parts, section);
    if (gap.length === 0) return [part];
    const label = lines.findLastIndex(({ level, isLabel, text }) =>
      level || isLabel || NOTE.test(text)
    );
    const isAnswer = isExport && !part.isUnsure && !NOTE.test(lines[label]?.text ?? "");
    const isList = section.fields.at(-1)?.items !== undefined;
    const extra = lines.slice(label + 2)
      .filter(({ isRow, item }) => !isRow && !(isList && item !== undefined));
    const hidden = gap.find((each) => each.private);
    const heading = hidden && lostHeading(hidden, extra, hidden === gap[0]);
    if (hidden && heading) {
      const cut = lines.indexOf(heading);
      return [
        { ...part, lines: lines.slice(0, cut) },
        { section: hidden, lines: lines.slice(cut), isUnsure: true },
      ];
    }
    if (isAnswer && extra.length > 0) {
      changes.beforeGaps.push({ line: extra[0].text, section, missing: gap[0] });
    }
    return [part];
  });
}
