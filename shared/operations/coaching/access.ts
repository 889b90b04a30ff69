/** An owner's consent: reading an invitation, showing canvases, and taking that back. */
import type { Side } from "../../contract/comments.ts";
import type { CoachPreview } from "../../contract/desk.ts";
import type {
  AccessResponse,
  CoachAccess,
  Invitation,
  JoinRequest,
  UpdateAccessRequest,
} from "../../contract/groups.ts";
import { leftOut, shownCanvas } from "../../features/coaching/shown.ts";
import { loadComments } from "../../store/comments.ts";
import * as store from "../../store/groups.ts";
import { type Context, documentKey } from "../context.ts";
import { showingOf } from "./conversation.ts";

export function accessKey({ userId }: Context, accessId: string): store.AccessKey {
  return { user_id: userId, access_id: accessId };
}

/** For anyone who has the token. */
export function readInvitation({ rpc }: Context, token: string): Promise<Invitation> {
  return store.openInvitation(rpc, token);
}

export async function previewCanvas(
  context: Context,
  docId: string,
  showsPrivate: boolean,
): Promise<CoachPreview> {
  const stored = await loadComments(context.rpc, documentKey(context, docId));
  const showing = showingOf(stored, showsPrivate);
  return { ...shownCanvas(showing), left_out: leftOut(showing) };
}

export async function joinGroup(
  { rpc, userId }: Context,
  token: string,
  { name, canvases: chosen }: JoinRequest,
): Promise<AccessResponse> {
  const canvases = chosen.map(({ doc_id, shows_private = false }) => ({ doc_id, shows_private }));
  return { access: await store.joinGroup(rpc, userId, { token, name, canvases }) };
}

export async function listAccess({ rpc, userId }: Context): Promise<AccessResponse> {
  return { access: await store.listAccess(rpc, userId) };
}

export function updateAccess(
  context: Context,
  accessId: string,
  wanted: UpdateAccessRequest,
): Promise<CoachAccess> {
  return store.updateAccess(context.rpc, accessKey(context, accessId), wanted);
}

export function endAccess(
  context: Context,
  accessId: string,
  side: Side,
): Promise<{ deleted: true }> {
  return store.endAccess(context.rpc, accessKey(context, accessId), side);
}
