/** A coach and their clients, all invented, each through the typed client. */
import assert from "node:assert/strict";
import { ValueCanvasClient } from "../../shared/client/mod.ts";
import { draftOf, Owner } from "../support/api.ts";
import type { stackTests, TestStack, TestUser } from "../support/stack.ts";

export type Test = ReturnType<typeof stackTests>;

export const FEAR = "Perhaps I only ever got lucky with the Quokkaberry contract";
export const COST = { section_id: "pain_1", field_id: "cost" };

/** Without `user`, a trusted back end names a new one, which takes no password to be hashed. */
export function person(stack: TestStack, user?: TestUser) {
  const owner = new Owner(stack, user);
  const caller = user
    ? { apiKey: stack.publishableKey, accessToken: user.token }
    : { apiKey: stack.secretKey, userId: owner.id };
  const client = new ValueCanvasClient({ url: stack.url, ...caller });
  return Object.assign(owner, { client, groups: client.groups, coaches: client.coaches });
}

export async function newCoach(stack: TestStack, user?: TestUser, coach_name = "Ruth Okafor") {
  const coach = person(stack, user);
  const group = await coach.groups.create({ name: "Spring cohort", coach_name });
  const desk = async (search?: string) =>
    (await coach.groups.desk(group.group_id, { search })).rows;
  return Object.assign(coach, { groupId: group.group_id, token: group.invitation.token, desk });
}

export type Coach = Awaited<ReturnType<typeof newCoach>>;

/** Answers with the id of the access. */
export async function join(client: ReturnType<typeof person>, coach: Coach, given = {}) {
  const { name = "Jo", shows_private = false } = given;
  const canvases = [{ doc_id: client.docId, shows_private }];
  const { access } = await client.coaches.join(coach.token, { name, canvases });
  return access
    .find((each) => each.group_id === coach.groupId && each.doc_id === client.docId).access_id;
}

/** An owner with a pain and a deep fear, who shows the canvas to this coach. */
export async function newClient(stack: TestStack, coach: Coach, given = {}) {
  const client = person(stack, given.user);
  client.docId = (await client.client.createDocument({ doc_id: given.docId })).doc_id;
  await client.save("pain_1", { content: draftOf("pain_1") });
  await client.save("deep_fear", { content: draftOf("deep_fear", { fear: FEAR }) });
  const comments = async () => (await client.coaches.listComments(client.docId)).comments;
  return Object.assign(client, { accessId: await join(client, coach, given), comments });
}

export type Client = Awaited<ReturnType<typeof newClient>>;

/** Answers with the comment's id. */
export async function comment(coach: Coach, accessId: string, given = {}) {
  const comment_id = crypto.randomUUID();
  await coach.groups.comment(accessId, { ...COST, text: "In hours?", comment_id, ...given });
  return given.comment_id ?? comment_id;
}

export function refused(call: Promise<unknown>, code: string, message = /./) {
  return assert.rejects(call, { code, message });
}

export async function bytesOf({ client }: ReturnType<typeof person>) {
  return (await client.account.get()).storage.bytes;
}
