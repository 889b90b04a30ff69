/** Typed calls to the RPCs for ready copy. */
import { ApiError } from "../base/errors.ts";
import type { Page } from "../base/pages.ts";
import type { CopyRevision } from "../contract/features.ts";
import type { StoredPiece } from "../features/copy/material.ts";
import type { TitleAndCopy } from "../features/export/json.ts";
import type { DocumentKey, StoredContents } from "./documents.ts";
import { firstPage } from "./paged.ts";
import type { Rpc } from "./rpc.ts";

export type PieceWrite = Omit<StoredPiece, "version">;

export interface StoredCopy extends StoredContents, TitleAndCopy {
  title: string | null;
}

export function loadCopy(rpc: Rpc, key: DocumentKey): Promise<StoredCopy> {
  return rpc.call("load_copy", key);
}

/** Answers `undefined` if the piece is no longer at `base_version`. */
export function saveCopy(
  rpc: Rpc,
  key: DocumentKey,
  write: { kind: string; base_version: number; piece: PieceWrite },
): Promise<StoredCopy | undefined> {
  return rpc.call<StoredCopy>("save_copy", { ...key, ...write }).catch((error) => {
    if (error instanceof ApiError && error.code === "version_conflict") return undefined;
    throw error;
  });
}

export function listCopyRevisions(
  rpc: Rpc,
  key: DocumentKey,
  { limit, ...wanted }: { kind: string; limit: number; before?: number },
): Promise<Page<CopyRevision>> {
  return firstPage(rpc, "list_copy_revisions", { ...key, ...wanted }, limit);
}
