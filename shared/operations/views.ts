/** Stored documents as the API shows them. */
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
import { requiredFields } from "../draft/rules.ts";
import { completeSections, type Sections, stalenessOf } from "../draft/section_state.ts";
import type { StoredDocument, StoredRevision, StoredSummary } from "../store/documents.ts";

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

export function documentSummary(
  definition: CanvasDefinition,
  stored: StoredSummary,
): DocumentSummary {
  const { doc_id, title, done, threads, created_at, updated_at } = stored;
  const progress = { done, total: definition.sections.length };
  return {
    doc_id,
    title: title ?? `My ${definition.title}`,
    progress,
    threads,
    created_at,
    updated_at,
  };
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

export function documentDetail(
  definition: CanvasDefinition,
  stored: StoredDocument,
): DocumentDetail {
  const sections = completeSections(definition, stored.sections);
  return {
    ...documentSummary(definition, stored),
    sections: definition.sections.map((section) => sectionDetail(definition, sections, section)),
    memory: stored.memory,
  };
}

export function revisionView(
  section: SectionDefinition,
  { content, ...about }: StoredRevision,
): Revision {
  const draft = { content, plain_text: plainText(content) };
  return { ...about, fields: readDraft(section, content).fields, draft };
}
