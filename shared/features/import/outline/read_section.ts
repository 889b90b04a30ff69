/** Reads the lines of one section into its fields and notes. */
import type { FieldDefinition, SectionDefinition } from "../../../definition/definition.ts";
import { normalizeValue } from "../../../draft/fields.ts";
import type { ExportedSection } from "../exported.ts";
import { itemsOf } from "../lines.ts";
import { namesField } from "../names.ts";
import { requireSectionSize } from "../size.ts";
import type { Changes } from "./changes.ts";
import type { Styles } from "./find_sections.ts";
import { bestLine, looksLikeHeading, type NamedLine, NOTE, type Rank } from "./named_lines.ts";
import { mentionsName, rewordsName } from "./rewording.ts";
import { LABEL_IN_TABLE } from "./source_lines.ts";

/** Where each field and note starts. A note has no field. */
type Starts = Map<number, FieldDefinition | undefined>;

export interface SectionLines {
  section: SectionDefinition;
  /** That of its heading. */
  level?: number;
  lines: readonly NamedLine[];
  /** None of it is to be read as a field. */
  isUnsure?: boolean;
}

function labelRank(names: (name: string) => boolean, styled: boolean): Rank {
  return ({ name, level, item }, before, after) => {
    if (item !== undefined || !names(name)) return undefined;
    if (level) return level === LABEL_IN_TABLE ? 1.5 : 0;
    const doubts = [before?.isLabel, !after || after.level || after.isLabel].filter(Boolean).length;
    return styled && doubts > 0 ? undefined : 1 + doubts;
  };
}

/** A reworded label that is a plain line must have an answer on each side of it. */
function rewordedRank(field: FieldDefinition, styles: Styles): Rank {
  return (line, before, after) => {
    if (NOTE.test(line.text) || line.item !== undefined) return undefined;
    const isBetweenAnswers = !styles.labels && !before?.isLabel && after && !after.isLabel;
    return (line.level || isBetweenAnswers) && rewordsName(field, line.name) ? 0 : undefined;
  };
}

/** Gives unknown headings to the missing fields in whose place they stand. */
function placeByOrder(
  { fields }: SectionDefinition,
  lines: readonly NamedLine[],
  starts: Starts,
  onPlaced: (at: number, field: FieldDefinition) => void,
): void {
  const headings = [...starts.keys()].sort((a, b) => a - b)
    .filter((at) => at < lines.length && (starts.get(at) || !NOTE.test(lines[at].text)));
  const found = new Set(starts.values());
  let unknown: number[] = [];
  let from = 0;
  const fillGap = (upTo: number): void => {
    const gap = fields.slice(from, upTo).filter((field) => !found.has(field));
    // After the last field, a heading is as likely to be a note that was added.
    const isExact = gap.length === unknown.length && (upTo < fields.length || from === 0);
    for (const [index, field] of gap.entries()) {
      const at = unknown.find((at) => !starts.get(at) && mentionsName(field, lines[at].name)) ??
        (isExact && !starts.get(unknown[index]) ? unknown[index] : undefined);
      if (at === undefined) continue;
      found.add(field);
      onPlaced(at, field);
    }
    [unknown, from] = [[], upTo + 1];
  };
  for (const at of headings) {
    const field = starts.get(at);
    if (field) fillGap(fields.indexOf(field));
    else if (lines[at + 1] && !lines[at + 1].level && !lines[at].isLabel) unknown.push(at);
  }
  fillGap(fields.length);
}

function findStarts(
  { section, level: top, lines, isUnsure }: SectionLines,
  styles: Styles,
  changes: Changes,
): Starts {
  const startsNote = ({ level, text }: NamedLine, at: number): boolean =>
    level !== undefined || (!styles.labels && NOTE.test(text) && !lines[at - 1]?.isLabel);
  const starts: Starts = new Map(
    lines.flatMap((line, at) => startsNote(line, at) ? [[at, undefined]] : []),
  );
  if (isUnsure) return starts;
  // Labels under a section heading that we do not know are not this section's.
  const foreign = lines.findIndex(({ level, isLabel }) => level && top && level <= top && !isLabel);
  const firstNote = lines.findIndex((line, at) => NOTE.test(line.text) && starts.has(at));
  const own = lines.slice(0, foreign < 0 ? undefined : foreign);
  const isInNote = (at: number): boolean => !lines[at].level && firstNote >= 0 && at > firstNote;
  for (const field of section.fields) {
    const at = bestLine(own, labelRank((name) => namesField(field, name), styles.headings));
    if (at === undefined || (styles.headings && isInNote(at))) continue;
    // A plain line is part of an answer, where the field has a reworded heading.
    const givesWay = !lines[at].level &&
      own.some(({ level, isLabel, name }) => level && isLabel && rewordsName(field, name));
    if (!givesWay) starts.set(at, field);
  }

  const reword = (at: number, field: FieldDefinition): void => {
    starts.set(at, field);
    changes.reworded.push({ heading: lines[at].text, section, field });
  };
  const found = new Set(starts.values());
  for (const field of section.fields.filter((each) => !found.has(each))) {
    const at = bestLine(own, rewordedRank(field, styles));
    if (at !== undefined && !starts.get(at) && !isInNote(at)) reword(at, field);
  }
  placeByOrder(section, own, starts, reword);
  return starts;
}

function textOf(lines: readonly NamedLine[]): string {
  return lines.map(({ text }) => text).join("\n");
}

const LABELLED = /^[^:]{1,30}: \S/;

/** A PDF or plain text may show a table only by its tabs or labels, or show just a part of it. */
function strayRow(body: readonly NamedLine[]): NamedLine | undefined {
  const isPair = (at: number): boolean =>
    LABELLED.test(body[at].text) && LABELLED.test(body[at + 1]?.text ?? "");
  return body.find(({ text, isRow, item }, at) =>
    at > 0 && !isRow && item === undefined &&
    (text.includes("\t") || body[at - 1].isRow || isPair(at))
  );
}

export function readSection(
  given: SectionLines,
  styles: Styles,
  changes: Changes,
): ExportedSection {
  const { section, lines, isUnsure } = given;
  requireSectionSize(section, lines.map(({ text }) => text));
  const starts = findStarts(given, styles, changes);
  const [only, second] = section.fields;
  const unlabelled = !second && !isUnsure && ![...starts.values()].includes(only)
    ? only
    : undefined;
  const parts: { field?: FieldDefinition; heading?: string; body: NamedLine[] }[] = [
    { field: unlabelled, body: [] },
  ];
  for (const [at, line] of lines.entries()) {
    if (starts.has(at)) parts.push({ field: starts.get(at), heading: line.text, body: [] });
    else parts[parts.length - 1].body.push(line);
  }

  const read: ExportedSection = { fields: {}, notes: [] };
  const addNote = (heading: string, body: readonly NamedLine[]): void => {
    read.notes.push({ heading: heading.replace(NOTE, ""), text: textOf(body) });
    if (!NOTE.test(heading)) changes.noted.push({ opening: heading || body[0].text, section });
  };
  for (const { field, heading, body } of parts) {
    if (!field) {
      if (heading || body.length > 0) addNote(heading ?? "", body);
      continue;
    }
    // A table is the answer only where there is no other.
    const prose = body.filter(({ isRow }) => !isRow);
    const answer = prose.length > 0 ? prose : body;
    if (answer.length < body.length) addNote("", body.filter(({ isRow }) => isRow));
    read.fields[field.id] = normalizeValue(field, field.items ? itemsOf(answer) : textOf(answer));
    const doubtful = !styles.labels &&
      answer.slice(heading ? 1 : 0, -1).find((line) => looksLikeHeading(line));
    const row = prose.length > 0 && strayRow(body);
    if (row) changes.tabular.push({ heading: row.text, section, field });
    if (doubtful) changes.joined.push({ heading: doubtful.text, section, field });
  }
  return read;
}
