/** Typed calls to the document RPCs. */
import type { Sections } from "../canvas/section_state.ts";
import type { TiptapDocument } from "../canvas/tiptap.ts";
import type { Author, DocumentSummary } from "../contract/documents.ts";
import type { Change } from "./change.ts";
import type { Rpc } from "./rpc.ts";

export interface DocumentKey {
  user_id: string;
  doc_id: string;
}

export interface StoredSummary extends Omit<DocumentSummary, "title" | "progress"> {
  title: string | null;
  done: number;
}

export interface StoredDocument extends StoredSummary {
  /** Only the sections that have been written. */
  sections: Partial<Sections>;
}

export interface StoredRevision {
  version: number;
  author: Author;
  created_at: string;
  content: TiptapDocument;
}

export function listDocuments(rpc: Rpc, user_id: string): Promise<StoredSummary[]> {
  return rpc.call("list_documents", { user_id });
}

export function loadDocument(rpc: Rpc, key: DocumentKey): Promise<StoredDocument> {
  return rpc.call("load_document", key);
}

export function createDocument(
  rpc: Rpc,
  key: DocumentKey,
  title: string | null,
): Promise<StoredDocument> {
  return rpc.call("create_document", { ...key, title });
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

export function listRevisions(
  rpc: Rpc,
  key: DocumentKey,
  page: { section_id: string; limit: number; before?: number },
): Promise<StoredRevision[]> {
  return rpc.call("list_revisions", { ...key, ...page });
}
