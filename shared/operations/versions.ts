/** Named versions of a whole canvas, and duplicates of it. */
import type { DocumentDetail } from "../contract/documents.ts";
import type {
  DuplicateRequest,
  RestoredVersion,
  VersionDetail,
  VersionsResponse,
  VersionSummary,
} from "../contract/versions.ts";
import type { CanvasDefinition } from "../definition/definition.ts";
import { sameContent } from "../draft/parse_document.ts";
import { untitled } from "../draft/section_state.ts";
import { nameBeforeRestoring, restoration, sectionsToRead } from "../features/versions/kept.ts";
import { resumptionOf, withOpenSection } from "../features/versions/resumption.ts";
import { changeBetween } from "../store/change.ts";
import { loadCanvas, openCanvas } from "./canvas_types.ts";
import { untilUncontended } from "./contended.ts";
import { type Context, documentKey } from "./context.ts";
import { documentDetail } from "./views.ts";
import * as store from "../store/versions.ts";

export interface VersionId {
  doc_id: string;
  version_id: string;
}

function versionKey(context: Context, { doc_id, version_id }: VersionId): store.VersionKey {
  return { ...documentKey(context, doc_id), version_id };
}

function definitionOf({ agent_id }: { agent_id: string }): CanvasDefinition {
  return openCanvas({ agent_id, sections: {} }).definition;
}

function summaryOf(stored: store.StoredVersion): VersionSummary {
  const { version_id, name, is_automatic, is_current, done_sections, created_at } = stored;
  const { sections } = definitionOf(stored);
  const done = sections.filter(({ id }) => done_sections.includes(id)).length;
  const progress = { done, total: sections.length };
  return { version_id, name, is_automatic, is_current, progress, created_at };
}

export async function listVersions(context: Context, docId: string): Promise<VersionsResponse> {
  const { agent_id, versions } = await store.listVersions(context.rpc, documentKey(context, docId));
  return { versions: versions.map((version) => summaryOf({ ...version, agent_id })) };
}

export async function readVersion(context: Context, id: VersionId): Promise<VersionDetail> {
  const stored = await store.loadVersion(context.rpc, versionKey(context, id));
  return { ...summaryOf(stored), sections: sectionsToRead(definitionOf(stored), stored.sections) };
}

export async function nameVersion(
  context: Context,
  docId: string,
  { name, version_id }: { name: string; version_id?: string | null },
): Promise<VersionSummary> {
  const key = versionKey(context, { doc_id: docId, version_id: version_id ?? crypto.randomUUID() });
  return summaryOf(await store.nameVersion(context.rpc, key, name));
}

export async function renameVersion(
  context: Context,
  id: VersionId,
  name: string,
): Promise<VersionSummary> {
  return summaryOf(await store.renameVersion(context.rpc, versionKey(context, id), name));
}

export function deleteVersion(context: Context, id: VersionId): Promise<{ deleted: true }> {
  return store.deleteVersion(context.rpc, versionKey(context, id));
}

/** A save that gets in first is kept with the rest of the canvas, in the version that undoes this. */
export async function restoreVersion(
  context: Context,
  id: VersionId,
  requestId?: string | null,
): Promise<RestoredVersion> {
  const key = { ...versionKey(context, id), request_id: requestId ?? crypto.randomUUID() };
  const { version, ...loaded } = await store.loadRestore(context.rpc, key);
  let state = loaded;
  const { document, kept } = await untilUncontended(context, async () => {
    if (!version) return state;
    const { definition, sections: before } = openCanvas(state.document);
    const { sections, emptied } = restoration(definition, before, version.sections);
    if (sameContent(before, sections)) return await store.restoreVersion(context.rpc, key);
    const resumption = resumptionOf(definition, sections);
    const after = state.document.threads.length > 0
      ? withOpenSection(sections, resumption, emptied)
      : sections;
    state = await store.restoreVersion(context.rpc, key, {
      ...resumption,
      change: changeBetween(definition, before, after, Object.keys(before)),
      emptied,
      kept_name: nameBeforeRestoring(version),
    });
    return state.is_made ? state : undefined;
  });
  return { document: documentDetail(document), kept: kept && summaryOf(kept) };
}

export async function duplicateDocument(
  context: Context,
  docId: string,
  { doc_id, title }: DuplicateRequest,
): Promise<DocumentDetail> {
  const { definition } = await loadCanvas(context, docId);
  return documentDetail(
    await store.duplicateDocument(context.rpc, documentKey(context, docId), {
      copy_id: doc_id ?? crypto.randomUUID(),
      title,
      untitled: untitled(definition.title),
    }),
  );
}
