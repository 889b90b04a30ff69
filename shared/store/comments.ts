/** Typed calls to the RPCs for comments. A write answers as its side's load does. */
import { COMMENT_ROOM } from "../contract/coaching_limits.ts";
import type { CoachAccess, Invitation } from "../contract/groups.ts";
import type { KeptComment, StoredComment } from "../features/coaching/comments.ts";
import type { StoredClient } from "../features/coaching/desk.ts";
import type { Review } from "../features/coaching/shown.ts";
import type { Change } from "./change.ts";
import type { DocumentKey, StoredCanvas } from "./documents.ts";
import type { AccessKey } from "./groups.ts";
import type { Rpc } from "./rpc.ts";

/** It has the whole canvas, private sections included. */
export interface CoachsLoad extends StoredClient, Invitation {
  comments: StoredComment[];
}

export interface OwnersLoad extends StoredCanvas {
  title: string | null;
  former_secrets: string[];
  access: CoachAccess[];
  comments: StoredComment[];
}

/** A coach names the canvas by its access, and an owner by its document. */
export type Party = AccessKey | DocumentKey;
export type LoadOf<Key extends Party> = Key extends AccessKey ? CoachsLoad : OwnersLoad;

interface Target {
  comment_id: string;
  needs: Review;
}

export type NewComment =
  & Pick<KeptComment, "comment_id" | "section_id" | "field_id" | "text">
  & Partial<Pick<KeptComment, "value" | "seen">>;

export function loadClient(rpc: Rpc, key: AccessKey): Promise<CoachsLoad> {
  return rpc.call("load_client", key);
}

export function loadComments(rpc: Rpc, key: DocumentKey): Promise<OwnersLoad> {
  return rpc.call("load_comments", key);
}

/** With a `comment_id` in `target`, `given` is a reply to that comment. */
export function addComment<Key extends Party>(
  rpc: Rpc,
  key: Key,
  target: Target | Pick<Target, "needs">,
  given: NewComment,
): Promise<LoadOf<Key>> {
  return rpc.callUntilHeard("add_comment", { ...key, ...target, given, room: COMMENT_ROOM });
}

export function resolveComment<Key extends Party>(
  rpc: Rpc,
  key: Key,
  target: Target,
  is_resolved: boolean,
): Promise<LoadOf<Key>> {
  return rpc.call("resolve_comment", { ...key, ...target, is_resolved });
}

export function deleteComment<Key extends Party>(
  rpc: Rpc,
  key: Key,
  target: Target,
): Promise<LoadOf<Key>> {
  return rpc.callUntilHeard("delete_comment", { ...key, ...target });
}

/** Accepts with a `change`, and rejects without. `saved` is false if another write got in first. */
export function decideComment(
  rpc: Rpc,
  key: DocumentKey,
  target: Target,
  change?: Change,
): Promise<OwnersLoad & { saved: boolean }> {
  return rpc.call("decide_comment", { ...key, ...target, change });
}
