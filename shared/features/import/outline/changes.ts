/** What an edited export did not bring back as it stood, and the sentences that say so. */
import type { FieldDefinition, SectionDefinition } from "../../../definition/definition.ts";
import { quoted } from "../summary.ts";

interface Heading {
  heading: string;
  section: SectionDefinition;
  field?: FieldDefinition;
  /** A label, with no section's heading above it. */
  isStart?: boolean;
}

export interface Changes {
  /** Headings that are not ours, and what each was taken for. */
  reworded: Heading[];
  /** Lines that may have been meant as headings, and the answer that each is part of. */
  joined: Heading[];
  /** Lines that may have been a table's, and the answer that each is part of. */
  tabular: Heading[];
  /** The second line of an answer that a missing section would have followed. */
  beforeGaps: { line: string; section: SectionDefinition; missing: SectionDefinition }[];
  /** What became a note, and was none before. */
  noted: { opening: string; section: SectionDefinition }[];
  /** The first line of each stretch that belongs to no section. */
  leftOut: string[];
}

const MOST_NAMED = 50;

/** One sentence, or none if there is nothing to name. */
export function naming<Entry>(
  opening: string,
  entries: readonly Entry[],
  describe: (entry: Entry) => string,
): string[] {
  if (entries.length === 0) return [];
  const more = entries.length > MOST_NAMED ? [`and ${entries.length - MOST_NAMED} more`] : [];
  return [`${opening} ${[...entries.slice(0, MOST_NAMED).map(describe), ...more].join("; ")}.`];
}

function placeName({ section, field, isStart }: Heading): string {
  if (isStart) return `the start of ${section.title}`;
  return field ? `${section.title}: ${field.label}` : section.title;
}

export function remarksOn(
  { reworded, joined, tabular, beforeGaps, noted, leftOut }: Changes,
): string[] {
  return [
    ...naming("We read", reworded, (at) => `${quoted(at.heading)} as ${placeName(at)}`),
    ...naming(
      "Read as part of an answer, though it may be a heading:",
      joined,
      (at) => `${quoted(at.heading)} in ${placeName(at)}`,
    ),
    ...naming(
      "Read as part of an answer, though it may be from a table:",
      tabular,
      (at) => `${quoted(at.heading)} in ${placeName(at)}`,
    ),
    ...naming(
      "Check that",
      beforeGaps,
      ({ line, section, missing }) =>
        `${quoted(line)} belongs in ${section.title}, since the file has no ${missing.title}`,
    ),
    ...naming("Kept as notes:", noted, (at) => `${quoted(at.opening)} in ${at.section.title}`),
    ...naming("Text outside the sections was left out, starting with", leftOut, quoted),
  ];
}
