/** Stored documents as the API shows them. */
import type { AgUiState } from "../contract/ag_ui.ts";
import type {
  DocumentDetail,
  DocumentSummary,
  Revision,
  SectionDetail,
  SectionSummary,
  ValidationRule,
} from "../contract/documents.ts";
import type {
  CanvasDefinition,
  FieldDefinition,
  SectionDefinition,
} from "../definition/definition.ts";
import { plainText, readDraft } from "../draft/fields.ts";
import { spokenScript } from "../draft/privacy.ts";
import { requiredFields } from "../draft/rules.ts";
import {
  fieldsOf,
  progressOf,
  type Sections,
  stalenessOf,
  untitled,
} from "../draft/section_state.ts";
import type { StoredDocument, StoredRevision, StoredSummary } from "../store/documents.ts";
import { findCanvasType, type OpenCanvas, openCanvas } from "./canvas_types.ts";

export function validationRule(field: FieldDefinition): ValidationRule {
  const { id, label, holds, optional, words, items } = field;
  return {
    field_id: id,
    label,
    holds,
    type: items ? "list" : "text",
    required: !optional,
    words,
    items,
  };
}

/** It needs no definition, so a canvas type that was taken away does not break the list. */
export function documentSummary(stored: StoredSummary): DocumentSummary {
  const { doc_id, agent_id, started_from, done, threads, created_at, updated_at } = stored;
  const definition = findCanvasType(agent_id);
  const title = stored.title ?? untitled(definition?.title ?? agent_id);
  const total = definition?.sections.length ?? done;
  const progress = { done: Math.min(done, total), total };
  return { doc_id, agent_id, started_from, title, progress, threads, created_at, updated_at };
}

export function sectionSummary(
  definition: CanvasDefinition,
  sections: Sections,
  { id, title }: SectionDefinition,
): SectionSummary {
  const { status, score, version } = sections[id];
  return {
    section_id: id,
    title,
    status,
    score,
    version,
    ...stalenessOf(definition, sections, id),
  };
}

export function sectionDetail(
  definition: CanvasDefinition,
  sections: Sections,
  section: SectionDefinition,
): SectionDetail {
  const { content, suggestions, to_check } = sections[section.id];
  const { fields, missingHeadings } = readDraft(section, content);
  return {
    ...sectionSummary(definition, sections, section),
    required_fields: requiredFields(section).map(({ id }) => id),
    validation_rules: section.fields.map(validationRule),
    fields,
    draft: content && { content, plain_text: plainText(content) },
    missing_headings: missingHeadings,
    suggestions,
    to_check,
  };
}

export function documentDetail(stored: StoredDocument): DocumentDetail {
  const { definition, sections } = openCanvas(stored);
  return {
    ...documentSummary(stored),
    progress: progressOf(sections),
    sections: definition.sections.map((section) => sectionDetail(definition, sections, section)),
    memory: stored.memory,
    script: spokenScript(definition, sections) ?? null,
  };
}

/** The whole canvas as one value, for a front end that mirrors it. */
export function canvasState(
  { thread_id, doc_id }: Pick<AgUiState, "thread_id" | "doc_id">,
  { definition, sections }: OpenCanvas,
): AgUiState {
  return {
    thread_id,
    doc_id,
    agent_id: definition.id,
    progress: progressOf(sections),
    sections: definition.sections.map((section) => ({
      ...sectionSummary(definition, sections, section),
      fields: fieldsOf(section, sections[section.id]),
    })),
  };
}

export function revisionView(
  section: SectionDefinition,
  { content, ...about }: StoredRevision,
): Revision {
  const draft = { content, plain_text: plainText(content) };
  return { ...about, fields: readDraft(section, content).fields, draft };
}
