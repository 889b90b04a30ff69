/** Typed calls to the RPCs for share links. */
import type { ShareResponse } from "../contract/features.ts";
import type { DocumentKey, StoredCanvas } from "./documents.ts";
import type { Rpc } from "./rpc.ts";

type StoredShare = Pick<ShareResponse, "link">;

export function loadShare(rpc: Rpc, key: DocumentKey): Promise<StoredShare> {
  return rpc.call("load_share", key);
}

/** A document that has a link keeps it, and `token` goes unused. */
export function createShare(rpc: Rpc, key: DocumentKey, token: string): Promise<StoredShare> {
  return rpc.call("create_share", { ...key, token });
}

export function revokeShare(rpc: Rpc, key: DocumentKey): Promise<StoredShare> {
  return rpc.callUntilHeard("revoke_share", key);
}

export function openShare(
  rpc: Rpc,
  token: string,
): Promise<StoredCanvas & { title: string | null }> {
  return rpc.call("open_share", { token });
}
