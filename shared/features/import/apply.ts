/** Puts what was read into a canvas. Nothing that the user has is written over. Pure. */
import { cleanText, linesOf } from "../../base/text/clean.ts";
import type { ImportedField } from "../../contract/import.ts";
import type {
  CanvasDefinition,
  FieldDefinition,
  SectionDefinition,
} from "../../definition/definition.ts";
import { placesOf, wireIds } from "../../definition/places.ts";
import { isFilled } from "../../definition/values.ts";
import { buildDocument, type Note, readDraft, writeField } from "../../draft/fields.ts";
import { fitsSizeLimit } from "../../draft/parse_document.ts";
import { missingFields } from "../../draft/rules.ts";
import {
  approvalOf,
  fieldsOf,
  type Sections,
  type SectionState,
  withUserEdit,
} from "../../draft/section_state.ts";
import { paragraph, type TiptapDocument, type TiptapNode } from "../../draft/tiptap.ts";
import { decideWrite, type Write } from "../../draft/write_policy.ts";
import type { Exported, ExportedSection } from "./exported.ts";
import type { Proposal } from "./proposal.ts";
import { sectionTooLarge } from "./size.ts";
import { noteHeading, tightDraft } from "./tight_draft.ts";

export interface Applied {
  sections: Sections;
  fields: ImportedField[];
  notesAdded: number;
}

/** A write that does not fit refuses the whole import. */
function decide(
  section: SectionDefinition,
  state: SectionState,
  write: Write,
): ReturnType<typeof decideWrite> {
  const verdict = decideWrite(section, state, write);
  if (verdict.outcome === "too_large") throw sectionTooLarge(section);
  return verdict;
}

/** Leaves a suggestion in `sections`, unless the field says the same already. */
function offer(
  sections: Sections,
  { place, value, passage, source, doubt, to_check }: Proposal,
): ImportedField {
  const { section, field } = place;
  const current = fieldsOf(section, sections[section.id])[field.id];
  const write: Write = {
    field: field.id,
    value,
    passage,
    source,
    doubt,
    to_check,
    mandate: "ask_first",
  };
  const { outcome, state } = decide(section, sections[section.id], write);
  const about = {
    ...wireIds(place),
    value,
    ...passage !== undefined && { passage },
    ...source !== undefined && { source },
  };
  if (outcome === "unchanged") return { ...about, outcome };
  sections[section.id] = state;
  return {
    ...about,
    outcome: "suggested",
    suggestion_id: state.suggestions.find(({ field_id }) => field_id === field.id)?.id,
    ...isFilled(current) && { replaces: current },
    ...doubt !== undefined && { doubt },
    ...to_check?.length ? { to_check } : {},
  };
}

export function applyProposals(
  definition: CanvasDefinition,
  before: Sections,
  proposals: readonly Proposal[],
): Applied {
  const sections = { ...before };
  const fields = placesOf(definition).flatMap(({ key }) =>
    proposals.filter(({ place }) => place.key === key).map((proposal) => offer(sections, proposal))
  );
  return { sections, fields, notesAdded: 0 };
}

function isEmpty(section: SectionDefinition, { content }: SectionState): boolean {
  const { fields, notes } = readDraft(section, content);
  return notes.length === 0 && !Object.values(fields).some(isFilled);
}

function noteNodes(section: SectionDefinition, note: Note): TiptapNode[] {
  return [noteHeading(section, note), ...linesOf(cleanText(note.text)).map(paragraph)];
}

function newNotes(section: SectionDefinition, state: SectionState, notes: Note[]): Note[] {
  const gist = (note: Note): string => linesOf(note.text || note.heading).join("\n");
  const kept = new Set(readDraft(section, state.content).notes.map(gist));
  return notes.filter((note) => gist(note) && !kept.has(gist(note)));
}

/** The fields that are empty here and that the export fills. */
function gainedFields(
  section: SectionDefinition,
  state: SectionState,
  { fields }: ExportedSection,
): FieldDefinition[] {
  const current = fieldsOf(section, state);
  return section.fields.filter(({ id }) => isFilled(fields[id]) && !isFilled(current[id]));
}

/** The draft with its empty fields filled and the notes added. Nothing if that is too large. */
function filledDraft(
  section: SectionDefinition,
  state: SectionState,
  exported: ExportedSection,
  notes: readonly Note[],
): TiptapDocument | undefined {
  const filled = gainedFields(section, state, exported).reduce(
    (draft, field) => writeField(section, draft, field, exported.fields[field.id]),
    state.content ?? buildDocument(section),
  );
  const content = [...filled.content, ...notes.flatMap((note) => noteNodes(section, note))];
  return [{ ...filled, content }].find(fitsSizeLimit);
}

/** The section with what it lacked, as the owner's own edit. */
function merged(
  section: SectionDefinition,
  state: SectionState,
  exported: ExportedSection,
  notes: readonly Note[],
): SectionState {
  if (gainedFields(section, state, exported).length === 0 && notes.length === 0) return state;
  const content = isEmpty(section, state)
    ? exported.content ?? filledDraft(section, state, exported, notes) ??
      tightDraft(section, exported)
    : filledDraft(section, state, exported, notes);
  if (!content) throw sectionTooLarge(section);
  return withUserEdit(section, state, content);
}

/** Empty fields are filled. One that holds something else gets a suggestion. */
export function applyExport(
  definition: CanvasDefinition,
  before: Sections,
  read: Exported,
): Applied {
  const sections = { ...before };
  let notesAdded = 0;
  for (const section of definition.sections.filter(({ id }) => id in read.sections)) {
    const { id } = section;
    const notes = newNotes(section, before[id], read.sections[id].notes);
    sections[id] = merged(section, before[id], read.sections[id], notes);
    notesAdded += notes.length;
  }

  const fields = placesOf(definition).flatMap((place): ImportedField[] => {
    const { section, field } = place;
    const value = read.sections[section.id]?.fields[field.id];
    if (!isFilled(value)) return [];
    const wasEmpty = !isFilled(fieldsOf(section, before[section.id])[field.id]);
    return [
      wasEmpty
        ? { ...wireIds(place), value, outcome: "filled" }
        : offer(sections, { place, value }),
    ];
  });

  // An approval covers the sections that it draws on, so they must all be in place first.
  for (const section of definition.sections) {
    const { id } = section;
    const done = read.sections[id]?.done;
    const isComplete = missingFields(section, fieldsOf(section, sections[id])).length === 0;
    if (!done || !isComplete || !isEmpty(section, before[id])) continue;
    const approval = done.approval ?? approvalOf(definition, sections, id);
    sections[id] = { ...sections[id], status: "done", score: done.score, approval };
  }
  return { sections, fields, notesAdded };
}
