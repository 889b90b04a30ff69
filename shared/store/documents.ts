/** Typed calls to the document RPCs. */
import type { Page } from "../base/pages.ts";
import type { Author, DocumentSummary, Memory } from "../contract/documents.ts";
import type { Sections } from "../draft/section_state.ts";
import type { TiptapDocument } from "../draft/tiptap.ts";
import type { KeptReview } from "../features/check/kept_review.ts";
import type { KeptComment } from "../features/coaching/comments.ts";
import type { Change } from "./change.ts";
import { firstPage } from "./paged.ts";
import type { Rpc } from "./rpc.ts";

export interface DocumentKey {
  user_id: string;
  doc_id: string;
}

export interface StoredSummary extends Omit<DocumentSummary, "title" | "progress"> {
  title: string | null;
  done: number;
}

export interface StoredCanvas {
  agent_id: string;
  /** Only the sections that have been written. */
  sections: Partial<Sections>;
}

export interface StoredContents extends StoredCanvas {
  memory: Memory;
  review: KeptReview | null;
}

export type StoredDocument = StoredSummary & StoredContents;

export type CommentedDocument = StoredDocument & { comments: KeptComment[] };

export interface StoredRevision {
  version: number;
  author: Author;
  assistant: string | null;
  created_at: string;
  content: TiptapDocument;
}

export function listDocuments(rpc: Rpc, user_id: string): Promise<Page<StoredSummary>> {
  return firstPage(rpc, "list_documents", { user_id });
}

export function loadDocument(rpc: Rpc, key: DocumentKey): Promise<StoredDocument> {
  return rpc.call("load_document", key);
}

/** With as many of a human coach's open comments as fit in `comment_bytes`. */
export function loadWithComments(
  rpc: Rpc,
  key: DocumentKey,
  comment_bytes: number,
): Promise<CommentedDocument> {
  return rpc.call("load_document", { ...key, comment_bytes });
}

/** An existing document is left as it is. With `agent_id`, one of another type is refused. */
export function createDocument(
  rpc: Rpc,
  key: DocumentKey,
  start: {
    title?: string;
    agent_id?: string;
    started_from?: string;
    memory?: string;
    change?: Change;
  },
): Promise<StoredDocument> {
  return rpc.call("create_document", { ...key, ...start });
}

export function renameDocument(rpc: Rpc, key: DocumentKey, title: string): Promise<StoredDocument> {
  return rpc.call("rename_document", { ...key, title });
}

export function deleteDocument(rpc: Rpc, key: DocumentKey): Promise<{ deleted: true }> {
  return rpc.call("delete_document", key);
}

export function saveSections(
  rpc: Rpc,
  key: DocumentKey,
  author: Author,
  change: Change,
): Promise<{ saved: boolean; document: StoredDocument }> {
  return rpc.call("save_sections", { ...key, author, change });
}

/** Throws `version_conflict` if the memory is no longer at `base_version`. */
export function saveMemory(
  rpc: Rpc,
  key: DocumentKey,
  edit: { text: string; base_version?: number | null },
): Promise<Memory> {
  return rpc.call("save_memory", { ...key, text: edit.text, base_version: edit.base_version });
}

export async function saveReview(rpc: Rpc, key: DocumentKey, review: KeptReview): Promise<void> {
  await rpc.callUntilHeard("save_review", { ...key, review });
}

export function listRevisions(
  rpc: Rpc,
  key: DocumentKey,
  { limit, ...wanted }: { section_id: string; limit: number; before?: number },
): Promise<Page<StoredRevision>> {
  return firstPage(rpc, "list_revisions", { ...key, ...wanted }, limit);
}
