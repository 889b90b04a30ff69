/** Reads an export in Markdown or Word, or its bare text, back into sections. */
import { clip } from "../../base/text/clean.ts";
import type { CanvasDefinition, SectionDefinition } from "../../definition/definition.ts";
import { CHECKLIST_TITLE, NOTES_TITLE, SCRIPT_TITLE } from "../../definition/headings.ts";
import { isFilled } from "../../definition/values.ts";
import { normalizeValue } from "../../draft/fields.ts";
import type { Exported, ExportedSection } from "./exported.ts";
import { itemsOf, type Line } from "./lines.ts";
import { isSectionTitle, nameIn, namesField, namesSection } from "./names.ts";
import { scriptRemarks } from "./script_remarks.ts";
import { requireSectionSize } from "./size.ts";

interface NamedLine extends Line {
  name: string;
  /** It reads like the label of some field. */
  isLabel: boolean;
}

/** How well a line serves as a heading: the lowest wins, and nothing rules it out. */
type Rank = (line: NamedLine, before?: NamedLine, after?: NamedLine) => number | undefined;

const NOTE = new RegExp(`^${NOTES_TITLE}(?::\\s*|$)`, "i");

function bestLine(lines: readonly NamedLine[], rank: Rank): number | undefined {
  let best: { at: number; rank: number } | undefined;
  for (const [at, line] of lines.entries()) {
    const ranked = rank(line, lines[at - 1], lines[at + 1]);
    if (ranked !== undefined && ranked < (best?.rank ?? Infinity)) best = { at, rank: ranked };
  }
  return best?.at;
}

/**
 * An answer may read like a heading: "Cost" is a fine symptom. So where headings have styles, a
 * plain line is one only in place of a missing heading, and never straight after a label.
 */
function sectionRank(section: SectionDefinition, styled: boolean): Rank {
  return ({ name, level, item }, before, after) => {
    if (!namesSection(section, name)) return undefined;
    const opens = section.fields.some((field) => after && namesField(field, after.name));
    const isTitle = isSectionTitle(section, name);
    // The first line is the document's title, which can be anything.
    if (level && !before && level === 1 && !opens) return undefined;
    if (level === 2 && (opens || isTitle)) return 0;
    if (level) return opens ? 1 : isTitle ? 3 : undefined;
    const isAnswer = before?.isLabel === true;
    if (opens) return !isAnswer ? 2 : styled ? undefined : 5;
    return !styled && isTitle && !isAnswer && item === undefined && before ? 4 : undefined;
  };
}

function labelRank(names: (name: string) => boolean, styled: boolean): Rank {
  return ({ name, level, item }, before, after) => {
    if (!names(name)) return undefined;
    if (level) return 0;
    if (item !== undefined) return undefined;
    const doubts = [before?.isLabel, !after || after.level || after.isLabel].filter(Boolean).length;
    return styled && doubts > 0 ? undefined : 1 + doubts;
  };
}

/** The lines from each start up to the next. */
function partsAt<Owner>(
  lines: readonly NamedLine[],
  starts: ReadonlyMap<number, Owner>,
): { owner?: Owner; heading?: NamedLine; body: NamedLine[] }[] {
  const parts: ReturnType<typeof partsAt<Owner>> = [{ body: [] }];
  for (const [at, line] of lines.entries()) {
    if (starts.has(at)) parts.push({ owner: starts.get(at), heading: line, body: [] });
    else parts[parts.length - 1].body.push(line);
  }
  return parts;
}

function readSection(
  section: SectionDefinition,
  heading: NamedLine,
  lines: readonly NamedLine[],
  styled: boolean,
): ExportedSection {
  requireSectionSize(section, lines.map(({ text }) => text));
  const startsNote = ({ level, text }: NamedLine, at: number): boolean =>
    level !== undefined || (!styled && NOTE.test(text) && !lines[at - 1]?.isLabel);
  const starts = new Map<number, SectionDefinition["fields"][number] | undefined>(
    lines.flatMap((line, at) => startsNote(line, at) ? [[at, undefined]] : []),
  );
  // Labels under a section heading that we do not know, such as a renamed one, are not ours.
  const foreign = lines.findIndex(({ level, isLabel }) =>
    level && heading.level && level <= heading.level && !isLabel
  );
  const firstNote = lines.findIndex((line, at) => NOTE.test(line.text) && starts.has(at));
  const own = lines.slice(0, foreign < 0 ? undefined : foreign);
  for (const field of section.fields) {
    const rank = labelRank((name) => namesField(field, name), styled);
    const at = bestLine(own, rank);
    const inNote = styled && at !== undefined && !lines[at].level && firstNote >= 0 &&
      at > firstNote;
    if (at !== undefined && !inNote) starts.set(at, field);
  }

  const read: ExportedSection = { fields: {}, notes: [] };
  const [only, second] = section.fields;
  const unlabelled = !second && ![...starts.values()].includes(only) ? only : undefined;
  for (const { owner, heading, body } of partsAt(lines, starts)) {
    const field = heading ? owner : unlabelled;
    const text = body.map((line) => line.text).join("\n");
    if (field) read.fields[field.id] = normalizeValue(field, field.items ? itemsOf(body) : text);
    else if (heading || text) {
      read.notes.push({ heading: heading?.text.replace(NOTE, "") ?? "", text });
    }
  }
  return read;
}

function named(definition: CanvasDefinition, lines: readonly Line[]): NamedLine[] {
  const fields = definition.sections.flatMap((section) => section.fields);
  const labels = new Map<string, boolean>();
  return lines.map((line) => {
    const name = nameIn(line.text);
    const isLabel = labels.get(name) ?? fields.some((field) => namesField(field, name));
    labels.set(name, isLabel);
    return { ...line, name, isLabel };
  });
}

/** Whether any heading that has a style is one of ours. */
export function hasOurHeadings(definition: CanvasDefinition, lines: readonly Line[]): boolean {
  return named(definition, lines.filter(({ level }) => level)).some(({ name, isLabel }) =>
    isLabel || name === nameIn(CHECKLIST_TITLE) ||
    definition.sections.some((section) => isSectionTitle(section, name))
  );
}

/** Where the checklist starts and ends. If its heading was changed, its last item gives it away. */
function findChecklist(
  { checklist }: CanvasDefinition,
  lines: readonly NamedLine[],
): { start: number; end: number; certain: boolean } | undefined {
  const title = nameIn(CHECKLIST_TITLE);
  const heading = lines.findLastIndex(({ name, level }, at) =>
    name === title && (level || !lines[at - 1]?.isLabel)
  );
  const last = lines.findLastIndex(({ item, text }) => (item ?? text) === checklist.at(-1));
  if (heading >= 0) {
    const end = last > heading ? last : heading + checklist.length;
    return { start: heading, end, certain: last >= 0 };
  }
  if (last < 0) return undefined;
  const beforeList = lines.findLastIndex(({ item }, at) => at < last && item === undefined);
  return { start: Math.max(beforeList, last - checklist.length) + 1, end: last, certain: true };
}

function isScriptHeading({ name }: NamedLine): boolean {
  return name.replace(/ ?\(.*\)$/, "") === nameIn(SCRIPT_TITLE);
}

/** Nothing if the lines are not laid out as an export is. */
export function readOutline(
  definition: CanvasDefinition,
  given: readonly Line[],
): Exported | undefined {
  const lines = named(definition, given);
  const styled = hasOurHeadings(definition, given);
  const checklist = findChecklist(definition, lines);
  const starts = new Map<number, SectionDefinition | undefined>();
  if (checklist) starts.set(checklist.start, undefined);
  for (const section of definition.sections) {
    const at = bestLine(lines, sectionRank(section, styled));
    if (at !== undefined) starts.set(at, section);
  }

  const sections: Exported["sections"] = {};
  let stray: NamedLine | undefined;
  let script: NamedLine[] = [];
  let labelled = 0;
  for (const { owner, heading, body } of partsAt(lines, starts)) {
    if (owner && heading) {
      const { fields } = sections[owner.id] = readSection(owner, heading, body, styled);
      if (body.some(({ isLabel }) => isLabel) && Object.values(fields).some(isFilled)) labelled++;
    } else if (!heading && body.slice(0, 2).some(isScriptHeading)) {
      script = body.slice(body.findIndex(isScriptHeading) + 1);
    } else {
      // The title and the checklist are made from the fields, so they need not come back.
      stray ??= body[heading && checklist ? checklist.end - checklist.start : 1];
    }
  }
  if (!checklist?.certain && labelled < (stray ? 2 : 1)) return undefined;
  const remarks = stray
    ? [`Text outside the sections was left out, starting with “${clip(stray.text, 60)}”.`]
    : [];
  return { sections, remarks: [...remarks, ...scriptRemarks(definition, sections, script)] };
}
