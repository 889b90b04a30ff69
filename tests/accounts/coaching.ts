/** Rows that join a coach and a client, when either is deleted or the client is moved. */
import assert from "node:assert/strict";
import {
  bytesOf,
  comment,
  join,
  newClient,
  newCoach,
  person,
  refused,
  type Test,
} from "../coaching/support.ts";
import { assertCountsAreExact, holdingsOf, tablesThatName } from "./support.ts";

const linesOf = (comments) =>
  comments.map((each) => [each, ...each.replies].map(({ text }) => text));

/** A comment, the client's reply and the coach's. Answers with the comment's id. */
async function discuss(coach, client, given = {}) {
  const id = await comment(coach, client.accessId, given);
  await client.coaches.reply(client.docId, id, { text: "Whose hours?" });
  await coach.groups.reply(client.accessId, id, { text: "Theirs" });
  return id;
}

const DISCUSSED = ["In hours?", "Whose hours?", "Theirs"];

export function coachingTests(test: Test) {
  test("deleting a coach takes their groups and words, and leaves their clients' own", async (stack) => {
    const coach = await newCoach(stack, await stack.signUp(), "Perpetua Lindqvist");
    const other = await newCoach(stack);
    const [client, former] = [await newClient(stack, coach), await newClient(stack, coach)];
    const accepted = await comment(coach, client.accessId, { value: "Ten hours a week" });
    await client.coaches.decide(client.docId, accepted, { decision: "accept" });
    await discuss(coach, client);
    await comment(other, await join(client, other), { text: "Per week?" });
    await comment(coach, former.accessId);
    await former.coaches.endAccess(former.accessId);
    await client.coaches.readInvitation(coach.token);
    const others = await holdingsOf(stack, other.id);

    await coach.client.account.delete();
    for (const trace of [coach.id, coach.groupId, coach.token, client.accessId, "Lindqvist"]) {
      assert.deepEqual(await tablesThatName(stack, trace), [], trace);
    }
    await assertCountsAreExact(stack);
    assert.deepEqual(await holdingsOf(stack, other.id), others);
    assert.deepEqual(await former.comments(), []);
    const { access, comments } = await client.coaches.listComments(client.docId);
    assert.deepEqual(access.map(({ group_id }) => group_id), [other.groupId]);
    assert.deepEqual(linesOf(comments), [["", "Whose hours?"], ["Per week?"]]);
    assert.equal((await client.fields("pain_1")).cost, "Ten hours a week");
    await refused(join(client, coach), "not_found");

    const text = await client.exported("json");
    const { doc_id } = await client.client.createDocument();
    await client.client.tools.import(doc_id, { text });
    const imported = await client.coaches.listComments(doc_id);
    assert.deepEqual(linesOf(imported.comments), linesOf(comments));
    await assertCountsAreExact(stack);
  });

  test("deleting a client or their canvas clears the desk's row, and gives the coach room back", async (stack) => {
    const coach = await newCoach(stack);
    const staying = await newClient(stack, coach);
    await discuss(coach, staying);
    const before = [await coach.desk(), await bytesOf(coach), await holdingsOf(stack, coach.id)];
    const [unmade, deleted] = [await newClient(stack, coach), await newClient(stack, coach)];
    for (const client of [unmade, deleted]) await discuss(coach, client);
    assert.ok(await bytesOf(coach) > before[1]);

    await unmade.client.deleteDocument(unmade.docId);
    await deleted.client.account.delete();
    assert.deepEqual(
      [await coach.desk(), await bytesOf(coach), await holdingsOf(stack, coach.id)],
      before,
    );
    assert.equal(await bytesOf(unmade), 0);
    for (const trace of [unmade.docId, deleted.docId, deleted.id]) {
      assert.deepEqual(await tablesThatName(stack, trace), []);
    }
    await refused(coach.groups.openClient(deleted.accessId), "not_found");
    await assertCountsAreExact(stack);
  });

  test("a guest's access and comments move with the canvas, though the account has used its id", async (stack) => {
    const [guest, account, coach] = [
      await stack.guest(),
      await stack.signUp(),
      await newCoach(stack),
    ];
    const old = await newClient(stack, coach, { user: guest, docId: "mine", name: "Gus" });
    const own = await newClient(stack, coach, { user: account, docId: "mine", name: "Ada" });
    await discuss(coach, old, { comment_id: "same" });
    await comment(coach, own.accessId, { comment_id: "same", text: "For Ada" });
    const shown = await coach.groups.openClient(old.accessId);

    const { documents: [{ to }] } = await own.client.account.adopt(guest.token);
    assert.notEqual(to, "mine");
    assert.deepEqual(await tablesThatName(stack, guest.id), []);
    await assertCountsAreExact(stack);
    assert.deepEqual(await coach.groups.openClient(old.accessId), shown);
    assert.deepEqual(linesOf(await own.comments()), [["For Ada"]]);

    await own.coaches.reply(to, "same", { text: "I see" });
    const { comments } = await coach.groups.reply(old.accessId, "same", { text: "Good" });
    assert.deepEqual(linesOf(comments), [[...DISCUSSED, "I see", "Good"]]);
    await own.coaches.endAccess(old.accessId);
    assert.deepEqual((await coach.desk()).map(({ name }) => name), ["Ada"]);
    await assertCountsAreExact(stack);
  });

  test("a guest moves into their own coach's account, who then has both sides", async (stack) => {
    const [guest, user] = [await stack.guest(), await stack.signUp()];
    const coach = await newCoach(stack, user);
    const { accessId, docId } = await newClient(stack, coach, { user: guest });
    const id = await discuss(coach, Object.assign(person(stack, guest), { accessId, docId }));

    await coach.client.account.adopt(guest.token);
    assert.deepEqual(await tablesThatName(stack, guest.id), []);
    await assertCountsAreExact(stack);
    await coach.coaches.reply(docId, id, { text: "I see" });
    const { comments } = await coach.groups.openClient(accessId);
    assert.deepEqual(linesOf(comments), [[...DISCUSSED, "I see"]]);
    assert.deepEqual(comments[0].replies.map(({ side }) => side), ["owner", "coach", "owner"]);

    await coach.client.account.delete();
    assert.deepEqual(await tablesThatName(stack, user.id), []);
    await assertCountsAreExact(stack);
  });
}
