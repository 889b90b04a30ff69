/** Typed calls to the RPCs for a human coach's groups, and for access to a canvas. */
import { COACHING_LIMITS } from "../contract/coaching_limits.ts";
import type { Side } from "../contract/comments.ts";
import type { CoachAccess, Group, Invitation } from "../contract/groups.ts";
import type { DeskClient } from "../features/coaching/desk.ts";
import type { Rpc } from "./rpc.ts";

/** The drafts that one desk brings, in bytes. A finished canvas has about a fifth of its share. */
export const DESK_ROOM = { canvas: 100_000, desk: 12_000_000 };

export interface GroupKey {
  user_id: string;
  group_id: string;
}

/** `user_id` is the canvas's owner or its coach. */
export interface AccessKey {
  user_id: string;
  access_id: string;
}

export function listGroups(rpc: Rpc, user_id: string): Promise<Group[]> {
  return rpc.call("list_groups", { user_id });
}

export function createGroup(
  rpc: Rpc,
  key: GroupKey,
  start: { name: string; coach_name: string; token: string },
): Promise<Group> {
  return rpc.callUntilHeard("create_group", { ...key, ...start, most: COACHING_LIMITS.groups });
}

export function renameGroup(
  rpc: Rpc,
  key: GroupKey,
  { name, coach_name }: { name?: string | null; coach_name?: string | null },
): Promise<Group> {
  return rpc.callUntilHeard("rename_group", { ...key, name, coach_name });
}

/** A null token ends the invitation. */
export function setInvitation(rpc: Rpc, key: GroupKey, token: string | null): Promise<Group> {
  return rpc.callUntilHeard("set_invitation", { ...key, token });
}

export function deleteGroup(rpc: Rpc, key: GroupKey): Promise<{ deleted: true }> {
  return rpc.call("delete_group", key);
}

export function loadDesk(
  rpc: Rpc,
  key: GroupKey,
): Promise<{ group: Group; clients: DeskClient[] }> {
  return rpc.call("load_desk", { ...key, room: DESK_ROOM });
}

export function openInvitation(rpc: Rpc, token: string): Promise<Invitation> {
  return rpc.call("open_invitation", { token });
}

/** Answers with all the access that the user has given. */
export function joinGroup(
  rpc: Rpc,
  user_id: string,
  consent: { token: string; name: string; canvases: { doc_id: string; shows_private: boolean }[] },
): Promise<CoachAccess[]> {
  return rpc.call("join_group", { user_id, ...consent, most: COACHING_LIMITS });
}

export function listAccess(rpc: Rpc, user_id: string): Promise<CoachAccess[]> {
  return rpc.call("list_access", { user_id });
}

export function updateAccess(
  rpc: Rpc,
  key: AccessKey,
  { name, shows_private }: { name?: string | null; shows_private?: boolean | null },
): Promise<CoachAccess> {
  return rpc.call("update_access", { ...key, name, shows_private });
}

export function endAccess(rpc: Rpc, key: AccessKey, side: Side): Promise<{ deleted: true }> {
  return rpc.call("end_access", { ...key, side });
}
