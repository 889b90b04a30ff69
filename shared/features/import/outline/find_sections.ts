/** Finds where each section starts: by its title, or else by its labels, its gist or its place. */
import type { CanvasDefinition, SectionDefinition } from "../../../definition/definition.ts";
import { PRIVATE_MARK } from "../../../definition/headings.ts";
import { isSectionTitle, namesField, namesSection } from "../names.ts";
import { bestLine, looksLikeHeading, type NamedLine, NOTE, type Rank } from "./named_lines.ts";
import { gistOf, mentionsName, MOST_LINES_REWORDED, rewordsName } from "./rewording.ts";

export interface Start {
  section: SectionDefinition;
  /** Its heading is not one of ours, or is gone, so that its first line is a label. */
  heading?: "reworded" | "missing";
  /** Only its place suggests the section, so its text is kept as notes. */
  isUnsure?: boolean;
}

export interface Styles {
  /** Some heading of ours has a style. */
  headings: boolean;
  labels: boolean;
}

/**
 * An answer may read like a heading: "Cost" is a fine symptom. So where headings have styles, a
 * plain line is one only in place of a missing heading, and never straight after a label.
 */
function titleRank(section: SectionDefinition, styled: boolean): Rank {
  return ({ name, level, item }, before, after) => {
    if (!namesSection(section, name)) return undefined;
    const opens = section.fields.some((field) =>
      after && (namesField(field, after.name) || (after.isLabel && rewordsName(field, after.name)))
    );
    const isTitle = isSectionTitle(section, name);
    // The first line is the document's title, which can be anything.
    if (level && !before && level === 1 && !opens) return undefined;
    // A field may have its section's name. With no label below it, this is that label.
    if (level !== 2 && !opens && section.fields.some((field) => namesField(field, name))) {
      return undefined;
    }
    if ((level === 2 && (opens || isTitle)) || (level === 1 && before && opens)) return 0;
    if (level) return opens ? 1 : isTitle ? 3 : undefined;
    const isAnswer = before?.isLabel === true;
    if (opens) return !isAnswer ? 2 : styled ? undefined : 5;
    return !styled && isTitle && !isAnswer && item === undefined && before ? 4 : undefined;
  };
}

/** The search for the sections whose titles were not found. */
interface Search {
  sections: readonly SectionDefinition[];
  lines: readonly NamedLine[];
  styles: Styles;
  starts: Map<number, Start>;
  /** The level of the sections' headings. */
  level: number;
}

function missingSections({ sections, starts }: Search): SectionDefinition[] {
  const found = new Set(Array.from(starts.values(), ({ section }) => section));
  return sections.filter((section) => !found.has(section));
}

/** The section that holds a line, and the missing ones that an export would have after that. */
function gapAt(
  search: Search,
  at: number,
): { within?: SectionDefinition; gap: SectionDefinition[] } {
  const { sections, starts } = search;
  const within = starts.get(Math.max(...[...starts.keys()].filter((start) => start <= at)))
    ?.section;
  const missing = missingSections(search);
  const later = sections.slice(within ? sections.indexOf(within) + 1 : 0);
  const end = later.findIndex((section) => !missing.includes(section));
  return { within, gap: end < 0 ? later : later.slice(0, end) };
}

/** It can be anything. */
function isDocumentTitle(lines: readonly NamedLine[], at: number): boolean {
  return at === 0 && (lines[0].level ?? 1) === 1;
}

function actsAsLabel({ lines, styles, starts }: Search, at: number): boolean {
  const { level, item, isLabel } = lines[at];
  if (isDocumentTitle(lines, at) || starts.has(at)) return false;
  if (level || styles.labels) return isLabel && level !== undefined;
  return isLabel && item === undefined && !lines[at - 1]?.isLabel && at + 1 < lines.length;
}

function hasLabel({ fields }: SectionDefinition, { name }: NamedLine): boolean {
  return fields.some((field) => namesField(field, name) || rewordsName(field, name));
}

/** Whether a line could be a section's heading that we do not know. */
function isSpareHeading(search: Search, at: number): boolean {
  const { lines, starts, styles } = search;
  const line = lines[at];
  if (!line || starts.has(at) || line.isRow || NOTE.test(line.text)) return false;
  if (isDocumentTitle(lines, at) && !search.sections.some((each) => rewordsName(each, line.name))) {
    return false;
  }
  // A label has an answer below it, and a section's heading a label.
  const opens = at + 1 < lines.length && actsAsLabel(search, at + 1);
  if (line.level) return opens ? line.level <= search.level || !line.isLabel : !line.isLabel;
  if (at > 0 && (actsAsLabel(search, at - 1) || starts.has(at - 1))) return false;
  return (opens || !styles.headings) && !line.isLabel &&
    (looksLikeHeading(line) || search.sections.some((each) => rewordsName(each, line.name)));
}

/** Of sections with the same labels, the one that the heading names, or else the next in turn. */
function likeliest(
  fitting: readonly SectionDefinition[],
  gap: readonly SectionDefinition[],
  name: string,
): SectionDefinition | undefined {
  const number = name.match(/\d+/)?.[0];
  const inGap = fitting.filter((section) => gap.includes(section));
  const isOnlyHome = (section: SectionDefinition): boolean =>
    fitting.length === 1 && (section.private === true || section.fields.length === 1);
  return fitting.find((section) =>
    mentionsName(section, name) && /\d/.test(section.title) && number
  ) ??
    inGap.find((section) => number && section.title.endsWith(` ${number}`)) ??
    inGap[0] ??
    fitting.find((section) => isOnlyHome(section) || mentionsName(section, name));
}

/** A label that the section in hand has no room for opens one of the missing sections. */
function findByLabels(search: Search): void {
  const { lines, starts } = search;
  let seen = new Set<string>();
  let missing = missingSections(search);
  for (const [at, line] of lines.entries()) {
    if (starts.has(at)) seen = new Set();
    if (!actsAsLabel(search, at)) continue;
    const isRepeat = seen.has(gistOf(line.name));
    seen.add(gistOf(line.name));
    const fitting = missing.filter((section) => hasLabel(section, line));
    if (fitting.length === 0) continue;
    const { within, gap } = gapAt(search, at);
    const hasHeading = isSpareHeading(search, at - 1);
    const above = lines[at - 1];
    const isAtTop = hasHeading && above.level !== undefined && above.level <= search.level;
    if (within && hasLabel(within, line) && !isRepeat && !isAtTop) continue;
    const section = likeliest(fitting, gap, hasHeading ? above.name : "");
    // With no heading, a repeated label may be a slip. A section would start with its first.
    if (!section || (isRepeat && !hasHeading && !namesField(section.fields[0], line.name))) {
      continue;
    }
    starts.set(hasHeading ? at - 1 : at, { section, heading: hasHeading ? "reworded" : "missing" });
    seen = new Set([gistOf(line.name)]);
    missing = missingSections(search);
  }
}

/** How many headings of its own stand below a heading. */
function subheadings({ lines, starts }: Search, at: number): number {
  const top = lines[at].level ?? 0;
  let count = 0;
  for (let next = at + 1; next < lines.length && !starts.has(next); next++) {
    const { level, text } = lines[next];
    if (level && level <= top) break;
    if (level && !NOTE.test(text)) count++;
  }
  return count;
}

/** For sections whose labels are reworded or gone too. */
function findByHeadings(search: Search): void {
  const { lines, starts } = search;
  const spare = lines.flatMap(({ level }, at) =>
    at > 0 && (level ?? 0) <= search.level && isSpareHeading(search, at) ? [at] : []
  );
  const take = (choose: (at: number, missing: SectionDefinition[]) => Start | undefined): void => {
    let missing = missingSections(search);
    for (const at of spare) {
      const start = missing.length > 0 && !starts.has(at) && choose(at, missing);
      if (!start) continue;
      starts.set(at, { ...start, heading: "reworded" });
      missing = missingSections(search);
    }
  };
  take((at, missing) => {
    const { name } = lines[at];
    const section = missing.find((each) => each.private && name.includes(PRIVATE_MARK)) ??
      missing.find((each) => rewordsName(each, name));
    if (!section) return undefined;
    // In a private section's place, a heading that sounds like one from elsewhere is not trusted.
    const { gap } = gapAt(search, at);
    return gap.includes(section) || !gap.some((each) => each.private) ? { section } : undefined;
  });
  take((at, missing) => {
    if (!lines[at].level) return undefined;
    const { within, gap } = gapAt(search, at);
    const count = subheadings(search, at);
    const mentioned = gap.find((each) => count > 0 && mentionsName(each, lines[at].name));
    const [section] = mentioned ? [mentioned] : gap;
    // This might be a private section that was moved as well as renamed.
    const mayBePrivate = !section?.private && count === 1 && missing.some((each) => each.private);
    if (mentioned || (section?.fields.length === count && !mayBePrivate)) return { section };
    return within && section?.private ? { section, isUnsure: true } : undefined;
  });
}

/** By the position of each section's first line. */
export function findSections(
  { sections }: CanvasDefinition,
  lines: readonly NamedLine[],
  styles: Styles,
): Map<number, Start> {
  const starts = new Map<number, Start>();
  for (const section of sections) {
    const at = bestLine(lines, titleRank(section, styles.headings));
    if (at !== undefined) starts.set(at, { section });
  }
  if (starts.size === sections.length || lines.length > MOST_LINES_REWORDED) return starts;
  const level = Math.max(0, ...Array.from(starts.keys(), (at) => lines[at].level ?? 0)) || 2;
  const search = { sections, lines, styles, starts, level };
  findByLabels(search);
  findByHeadings(search);
  return starts;
}
