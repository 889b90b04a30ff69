/** Typed calls to the RPCs for ready copy. */
import type { CopyKind } from "../features/copy/kinds.ts";
import type { DocumentKey, StoredContents } from "./documents.ts";
import type { Rpc } from "./rpc.ts";

export interface PieceWrite {
  text: string;
  written_by: "template" | "model" | "user";
  /** `section.field` → a fingerprint of its value when the piece was written. */
  sources: Record<string, string>;
  replaced_edit: string | null;
}

export interface StoredPiece extends PieceWrite {
  version: number;
}

export interface StoredCopy extends StoredContents {
  pieces: Partial<Record<CopyKind, StoredPiece>>;
}

export function loadCopy(rpc: Rpc, key: DocumentKey): Promise<StoredCopy> {
  return rpc.call("load_copy", key);
}

/** Throws `version_conflict` if the piece is no longer at `base_version`. */
export function saveCopy(
  rpc: Rpc,
  key: DocumentKey,
  write: { kind: CopyKind; base_version: number; piece: PieceWrite },
): Promise<StoredCopy> {
  return rpc.call("save_copy", { ...key, ...write });
}
