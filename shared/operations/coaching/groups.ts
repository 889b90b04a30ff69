/** A human coach's groups, and the desk of each. */
import type { DeskResponse } from "../../contract/desk.ts";
import type { CreateGroupRequest, Group, UpdateGroupRequest } from "../../contract/groups.ts";
import { CANVAS_TYPES } from "../../canvases/mod.ts";
import { deskCsv } from "../../features/coaching/csv.ts";
import { deskRows } from "../../features/coaching/desk.ts";
import { searchRows } from "../../features/coaching/search.ts";
import { newShareToken } from "../../features/share/shared_view.ts";
import * as store from "../../store/groups.ts";
import type { Context } from "../context.ts";
import type { ExportedText } from "../export.ts";

/** Half of a hosted function's CPU time, and twice what a full group of usual canvases takes. */
const READING_MILLISECONDS = 1000;

function groupKey({ userId }: Context, groupId: string): store.GroupKey {
  return { user_id: userId, group_id: groupId };
}

export async function listGroups({ rpc, userId }: Context): Promise<{ groups: Group[] }> {
  return { groups: await store.listGroups(rpc, userId) };
}

export function createGroup(
  context: Context,
  { group_id, name, coach_name }: CreateGroupRequest,
): Promise<Group> {
  const key = groupKey(context, group_id ?? crypto.randomUUID());
  return store.createGroup(context.rpc, key, { name, coach_name, token: newShareToken() });
}

export function renameGroup(
  context: Context,
  groupId: string,
  names: UpdateGroupRequest,
): Promise<Group> {
  return store.renameGroup(context.rpc, groupKey(context, groupId), names);
}

export function deleteGroup(context: Context, groupId: string): Promise<{ deleted: true }> {
  return store.deleteGroup(context.rpc, groupKey(context, groupId));
}

export function replaceInvitation(context: Context, groupId: string): Promise<Group> {
  return store.setInvitation(context.rpc, groupKey(context, groupId), newShareToken());
}

export function endInvitation(context: Context, groupId: string): Promise<Group> {
  return store.setInvitation(context.rpc, groupKey(context, groupId), null);
}

export async function readDesk(
  context: Context,
  groupId: string,
  search?: string,
): Promise<DeskResponse> {
  const { group, clients } = await store.loadDesk(context.rpc, groupKey(context, groupId));
  const until = performance.now() + READING_MILLISECONDS;
  const clock = { now: Date.now(), hasTime: (): boolean => performance.now() < until };
  return { group, rows: searchRows(deskRows(clients, CANVAS_TYPES, clock), search) };
}

export async function exportDesk(
  context: Context,
  groupId: string,
  search?: string,
): Promise<ExportedText> {
  const { group, rows } = await readDesk(context, groupId, search);
  const text = deskCsv(CANVAS_TYPES, rows);
  return { title: group.name, extension: "csv", type: "text/csv", text };
}
