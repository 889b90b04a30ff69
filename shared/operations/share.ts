import { ApiError } from "../base/errors.ts";
import type { SharedCanvas, ShareResponse } from "../contract/features.ts";
import { newShareToken, sharedView, shareWarnings } from "../features/share/shared_view.ts";
import type { DocumentKey } from "../store/documents.ts";
import { createShare, loadShare, openShare, revokeShare } from "../store/shares.ts";
import { findCanvasType, loadCanvas, openCanvas } from "./canvas_types.ts";
import { type Context, documentKey } from "./context.ts";

async function withWarnings(
  context: Context,
  docId: string,
  share: (rpc: Context["rpc"], key: DocumentKey) => Promise<Pick<ShareResponse, "link">>,
): Promise<ShareResponse> {
  const [{ link }, { definition, sections, stored }] = await Promise.all([
    share(context.rpc, documentKey(context, docId)),
    loadCanvas(context, docId),
  ]);
  return { link, warnings: shareWarnings(definition, stored.title, sections) };
}

export function readLink(context: Context, docId: string): Promise<ShareResponse> {
  return withWarnings(context, docId, loadShare);
}

export function createLink(context: Context, docId: string): Promise<ShareResponse> {
  return withWarnings(context, docId, (rpc, key) => createShare(rpc, key, newShareToken()));
}

export function revokeLink(context: Context, docId: string): Promise<ShareResponse> {
  return withWarnings(context, docId, revokeShare);
}

/** For anyone who has the token. */
export async function openLink({ rpc }: Context, token: string): Promise<SharedCanvas> {
  const stored = await openShare(rpc, token);
  if (!findCanvasType(stored.agent_id)) {
    throw new ApiError("not_found", "This kind of canvas is no longer offered here");
  }
  const { definition, sections } = openCanvas(stored);
  return sharedView(definition, stored.title, sections);
}
