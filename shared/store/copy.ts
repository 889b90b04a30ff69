/** Typed calls to the RPCs for ready copy. */
import { ApiError } from "../base/errors.ts";
import type { Page } from "../base/pages.ts";
import { COPY_LIMITS } from "../contract/copy_limits.ts";
import type { CopyRevision, OwnPiece, Voice } from "../contract/features.ts";
import type { Steering } from "../features/copy/ground.ts";
import type { StoredPiece } from "../features/copy/material.ts";
import type { CustomerWords } from "../features/copy/quoting.ts";
import type { TitleAndCopy } from "../features/export/json.ts";
import type { DocumentKey, StoredContents } from "./documents.ts";
import { firstPage } from "./paged.ts";
import type { Rpc } from "./rpc.ts";

/** How many of the newest usable quotes, and of each piece's newest steers, are loaded. */
const WITH_STEERING = { steering: { quotes: 30, steers: 20 } };

export type PieceWrite = Omit<StoredPiece, "version"> & { steer?: string | null };

export interface StoredCopy extends StoredContents, TitleAndCopy {
  title: string | null;
}

export interface SteeredCopy extends StoredCopy {
  steering: Omit<Steering, "words"> & { has_other_quotes: boolean };
}

export interface OwnPieceChange extends Partial<OwnPiece> {
  kind: string;
  base?: Omit<OwnPiece, "kind"> | null;
}

export function loadCopy(rpc: Rpc, key: DocumentKey): Promise<SteeredCopy> {
  return rpc.call("load_copy", { ...key, ...WITH_STEERING });
}

/** All that customers said. Most canvases have none beyond what came with their copy. */
export async function loadCustomerWords(
  rpc: Rpc,
  key: DocumentKey,
  { steering: { quotes, has_other_quotes } }: SteeredCopy,
): Promise<CustomerWords> {
  if (has_other_quotes) return await rpc.call("load_customer_words", key);
  return { usable: quotes.map(({ words }) => words), withheld: [] };
}

/** Answers `undefined` if the piece is no longer at `base_version`. */
export function saveCopy(
  rpc: Rpc,
  key: DocumentKey,
  write: { kind: string; base_version: number; piece: PieceWrite },
): Promise<SteeredCopy | undefined> {
  return rpc.call<SteeredCopy>("save_copy", { ...key, ...write, ...WITH_STEERING })
    .catch((error) => {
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

export function saveVoice(
  rpc: Rpc,
  key: DocumentKey,
  edit: { text: string; base_version?: number | null },
): Promise<Voice> {
  return rpc.call("save_voice", { ...key, ...edit });
}

export function addOwnPiece(rpc: Rpc, key: DocumentKey, piece: OwnPiece): Promise<SteeredCopy> {
  const most = COPY_LIMITS.own_pieces;
  return rpc.call("add_own_piece", { ...key, ...piece, most, ...WITH_STEERING });
}

export function updateOwnPiece(
  rpc: Rpc,
  key: DocumentKey,
  change: OwnPieceChange,
): Promise<SteeredCopy> {
  return rpc.call("update_own_piece", { ...key, ...change, ...WITH_STEERING });
}

export function deleteOwnPiece(
  rpc: Rpc,
  key: DocumentKey,
  kind: string,
): Promise<{ deleted: true }> {
  return rpc.call("delete_own_piece", { ...key, kind });
}
