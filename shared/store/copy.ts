/** Typed calls to the RPCs for ready copy. */
import type { CopyRevision } from "../contract/features.ts";
import type { StoredPiece } from "../features/copy/material.ts";
import type { DocumentKey, StoredContents } from "./documents.ts";
import type { Rpc } from "./rpc.ts";

export type PieceWrite = Omit<StoredPiece, "version">;

export interface StoredCopy extends StoredContents {
  pieces: Partial<Record<string, StoredPiece>>;
}

export function loadCopy(rpc: Rpc, key: DocumentKey): Promise<StoredCopy> {
  return rpc.call("load_copy", key);
}

/** Throws `version_conflict` if the piece is no longer at `base_version`. */
export function saveCopy(
  rpc: Rpc,
  key: DocumentKey,
  write: { kind: string; base_version: number; piece: PieceWrite },
): Promise<StoredCopy> {
  return rpc.call("save_copy", { ...key, ...write });
}

export function listCopyRevisions(
  rpc: Rpc,
  key: DocumentKey,
  page: { kind: string; limit: number; before?: number },
): Promise<CopyRevision[]> {
  return rpc.call("list_copy_revisions", { ...key, ...page });
}
