/** Puts what was read into a canvas. Nothing that the user has is written over. Pure. */
import type { AgentDefinition, FieldValue, SectionDefinition } from "../canvas/definition.ts";
import { NOTES_TITLE } from "../canvas/export/snapshot.ts";
import {
  buildDocument,
  fieldForLabel,
  isFilled,
  type Note,
  readDraft,
  sameValue,
  writeField,
} from "../canvas/fields.ts";
import { fitsSizeLimit } from "../canvas/parse_document.ts";
import { idsOf, type Place, placesOf } from "../canvas/places.ts";
import { missingFields } from "../canvas/rules.ts";
import {
  approvalOf,
  fieldsOf,
  type Sections,
  type SectionState,
  withSuggestion,
  withUserEdit,
} from "../canvas/section_state.ts";
import { heading, paragraph, type TiptapDocument, type TiptapNode } from "../canvas/tiptap.ts";
import { ApiError } from "../contract/errors.ts";
import { LIMITS } from "../contract/limits.ts";
import type { ImportedField } from "../contract/tools.ts";
import { cleanText, linesOf } from "../text/clean.ts";
import type { Exported, ExportedSection } from "./exported.ts";
import type { Proposal } from "./proposal.ts";

export interface Applied {
  sections: Sections;
  fields: ImportedField[];
  notesAdded: number;
}

function requireRoom({ title }: SectionDefinition, content: TiptapDocument): void {
  if (fitsSizeLimit(content)) return;
  const limit = `${LIMITS.document_bytes / 1000} KB`;
  throw new ApiError("too_large", `${title} would be over its limit of ${limit}`);
}

/** Leaves a suggestion in `sections`, unless the field says the same already. */
function offer(
  sections: Sections,
  place: Place,
  value: FieldValue,
  passage?: string,
): ImportedField {
  const { section, field } = place;
  const state = sections[section.id];
  const current = fieldsOf(section, state)[field.id];
  const about = { ...idsOf(place), value, ...passage !== undefined && { passage } };
  if (sameValue(current, value)) return { ...about, outcome: "unchanged" };
  requireRoom(section, writeField(section, state.content, field, value));
  const { section_id: _section, ...suggestion } = about;
  const { suggestions } = sections[section.id] = withSuggestion(state, {
    ...suggestion,
    reason: "imported",
  });
  return {
    ...about,
    outcome: "suggested",
    suggestion_id: suggestions.find(({ field_id }) => field_id === field.id)?.id,
    ...isFilled(current) && { replaces: current },
  };
}

export function applyProposals(
  agent: AgentDefinition,
  before: Sections,
  proposals: readonly Proposal[],
): Applied {
  const sections = { ...before };
  const fields = placesOf(agent).flatMap(({ key }) =>
    proposals.filter(({ place }) => place.key === key)
      .map(({ place, value, passage }) => offer(sections, place, value, passage))
  );
  return { sections, fields, notesAdded: 0 };
}

function isEmpty(section: SectionDefinition, { content }: SectionState): boolean {
  const { fields, notes } = readDraft(section, content);
  return notes.length === 0 && !Object.values(fields).some(isFilled);
}

function noteNodes(section: SectionDefinition, note: Note): TiptapNode[] {
  const title = linesOf(cleanText(note.heading)).join(" ") || NOTES_TITLE;
  return [
    heading(fieldForLabel(section, title) ? `${NOTES_TITLE}: ${title}` : title),
    ...linesOf(cleanText(note.text)).map(paragraph),
  ];
}

function newNotes(section: SectionDefinition, state: SectionState, notes: Note[]): Note[] {
  const gist = (note: Note): string => linesOf(note.text || note.heading).join("\n");
  const kept = new Set(readDraft(section, state.content).notes.map(gist));
  return notes.filter((note) => gist(note) && !kept.has(gist(note)));
}

/** The section with its empty fields filled and the new notes added. */
function merged(
  section: SectionDefinition,
  state: SectionState,
  exported: ExportedSection,
  notes: readonly Note[],
): SectionState {
  const current = fieldsOf(section, state);
  const empty = section.fields.filter(({ id }) =>
    !isFilled(current[id]) && isFilled(exported.fields[id])
  );
  if (empty.length === 0 && notes.length === 0) return state;
  const filled = empty.reduce(
    (draft, field) => writeField(section, draft, field, exported.fields[field.id]),
    state.content ?? buildDocument(section),
  );
  const nodes = [...filled.content, ...notes.flatMap((note) => noteNodes(section, note))];
  const content = exported.content && isEmpty(section, state)
    ? exported.content
    : { ...filled, content: nodes };
  requireRoom(section, content);
  return withUserEdit(section, state, content);
}

/** Empty fields are filled. One that holds something else gets a suggestion. */
export function applyExport(agent: AgentDefinition, before: Sections, read: Exported): Applied {
  const sections = { ...before };
  let notesAdded = 0;
  for (const section of agent.sections.filter(({ id }) => id in read.sections)) {
    const { id } = section;
    const notes = newNotes(section, before[id], read.sections[id].notes);
    sections[id] = merged(section, before[id], read.sections[id], notes);
    notesAdded += notes.length;
  }

  const fields = placesOf(agent).flatMap((place): ImportedField[] => {
    const { section, field } = place;
    const value = read.sections[section.id]?.fields[field.id];
    if (!isFilled(value)) return [];
    const wasEmpty = !isFilled(fieldsOf(section, before[section.id])[field.id]);
    return [
      wasEmpty ? { ...idsOf(place), value, outcome: "filled" } : offer(sections, place, value),
    ];
  });

  // An approval covers the sections that it draws on, so they must all be in place first.
  for (const section of agent.sections) {
    const { id } = section;
    const done = read.sections[id]?.done;
    const isComplete = missingFields(section, fieldsOf(section, sections[id])).length === 0;
    if (!done || !isComplete || !isEmpty(section, before[id])) continue;
    const approval = approvalOf(agent, sections, id);
    sections[id] = { ...sections[id], status: "done", score: done.score, approval };
  }
  return { sections, fields, notesAdded };
}
