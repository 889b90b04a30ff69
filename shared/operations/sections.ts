/** What an owner does to a section outside the conversation. */
import { ApiError } from "../base/errors.ts";
import { firstOf, type Listing, mapPages } from "../base/pages.ts";
import { systemPrompt } from "../coach/model/system_prompt.ts";
import type {
  DocumentDetail,
  Revision,
  SectionDetail,
  SectionSummary,
} from "../contract/documents.ts";
import type { SectionDefinition } from "../definition/definition.ts";
import { afterDecision, afterSave, requireVersion, type Save } from "../draft/edits.ts";
import { parseDocument } from "../draft/parse_document.ts";
import type { Sections, SectionState } from "../draft/section_state.ts";
import { listRevisions, type StoredDocument } from "../store/documents.ts";
import { loadCanvas, type OpenCanvas, openCanvas, requireSection } from "./canvas_types.ts";
import { type Context, documentKey } from "./context.ts";
import { updateSections } from "./update_sections.ts";
import { documentDetail, revisionView, sectionDetail, sectionSummary } from "./views.ts";

export interface SectionKey {
  doc_id: string;
  section_id: string;
}

interface Based {
  /** The section's version that the change was made to. */
  base_version?: number | null;
}

interface OpenSection extends OpenCanvas {
  section: SectionDefinition;
  stored: StoredDocument;
}

async function loadSection(
  context: Context,
  { doc_id, section_id }: SectionKey,
): Promise<OpenSection> {
  const loaded = await loadCanvas(context, doc_id);
  return { ...loaded, section: requireSection(loaded.definition, section_id) };
}

function detailFor(
  { trusted, settings }: Context,
  { definition, sections, section }: OpenSection,
): SectionDetail {
  const detail = sectionDetail(definition, sections, section);
  return trusted ? { ...detail, system_prompt: systemPrompt(definition, settings.brief) } : detail;
}

/** Applies a user's edit, if the section is still at the edit's base version. */
async function editSection(
  context: Context,
  open: OpenSection,
  { base_version }: Based,
  edit: (sections: Sections) => SectionState,
): Promise<SectionDetail> {
  const { id } = open.section;
  const stored = await updateSections(context, open.stored, "user", (sections) => {
    requireVersion(sections[id], base_version);
    return { [id]: edit(sections) };
  });
  return detailFor(context, { ...open, ...openCanvas(stored) });
}

export async function listSections(context: Context, docId: string): Promise<SectionSummary[]> {
  const { definition, sections } = await loadCanvas(context, docId);
  return definition.sections.map((section) => sectionSummary(definition, sections, section));
}

export async function readSection(context: Context, key: SectionKey): Promise<SectionDetail> {
  return detailFor(context, await loadSection(context, key));
}

export async function saveSection(
  context: Context,
  key: SectionKey,
  given: Omit<Save, "content"> & Based & { content: unknown },
): Promise<SectionDetail> {
  const open = await loadSection(context, key);
  const save = { ...given, content: parseDocument(given.content) };
  return await editSection(
    context,
    open,
    given,
    (sections) => afterSave(open.definition, sections, open.section, save),
  );
}

export async function readRevisions(
  context: Context,
  key: SectionKey,
  { limit, before }: { limit: number; before?: number },
): Promise<Listing<Revision>> {
  const { section } = await loadSection(context, key);
  const page = { section_id: section.id, limit: limit + 1, before };
  const stored = await listRevisions(context.rpc, documentKey(context, key.doc_id), page);
  return firstOf(mapPages(stored, (revision) => revisionView(section, revision)), limit);
}

export async function restoreRevision(
  context: Context,
  key: SectionKey,
  wanted: Based & { version: number },
): Promise<SectionDetail> {
  const open = await loadSection(context, key);
  const page = { section_id: key.section_id, limit: 1, before: wanted.version + 1 };
  const { items: [revision] } = await listRevisions(
    context.rpc,
    documentKey(context, key.doc_id),
    page,
  );
  if (revision?.version !== wanted.version) {
    throw new ApiError("not_found", `The section has no revision with version ${wanted.version}`);
  }
  return await editSection(
    context,
    open,
    wanted,
    (sections) => afterSave(open.definition, sections, open.section, revision),
  );
}

interface Decision extends Based {
  suggestion_id: string;
  decision: "accept" | "reject";
}

function decided(
  section: SectionDefinition,
  sections: Sections,
  { suggestion_id, decision }: Decision,
): SectionState {
  return afterDecision(section, sections[section.id], suggestion_id, decision === "accept");
}

export async function decideSuggestion(
  context: Context,
  key: SectionKey,
  decision: Decision,
): Promise<SectionDetail> {
  const open = await loadSection(context, key);
  return await editSection(
    context,
    open,
    decision,
    (sections) => decided(open.section, sections, decision),
  );
}

/** All of them, or none. */
export async function decideSuggestions(
  context: Context,
  docId: string,
  decisions: readonly (Decision & { section_id: string })[],
): Promise<DocumentDetail> {
  const { definition, stored } = await loadCanvas(context, docId);
  return documentDetail(
    await updateSections(context, stored, "user", (before) => {
      const sections = { ...before };
      for (const decision of decisions) {
        const section = requireSection(definition, decision.section_id);
        requireVersion(before[section.id], decision.base_version);
        sections[section.id] = decided(section, sections, decision);
      }
      return sections;
    }),
  );
}
