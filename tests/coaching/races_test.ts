/** A coach and an owner at the same moment, through two function processes on a real Postgres server. */
import assert from "node:assert/strict";
import postgres from "postgres";
import { assertCountsAreExact } from "../accounts/support.ts";
import { draftOf } from "../support/api.ts";
import { stackTests, type TestStack, waitFor } from "../support/stack.ts";
import { times } from "../support/turns.ts";
import {
  type Client,
  comment,
  COST,
  join,
  newClient,
  newCoach,
  person,
  refused,
} from "./support.ts";

const test = stackTests({ postgres: true, functionCopies: 2 });

const WORDING = { value: "Ten hours a week" };

function type(client: Client, fields: object, base_version?: number) {
  return client.save("pain_1", { content: draftOf("pain_1", fields), base_version });
}

/** Runs `between` after the function has read the canvas, and before its write reaches the database. */
async function overtaken(stack: TestStack, rpc: string, call: () => Promise<unknown>, between) {
  stack.rpcs.next(rpc, async (pass) => {
    await between();
    return pass();
  });
  return await call();
}

/** Runs `work` in a transaction of its own, which commits when it ends. */
async function inTransaction(stack: TestStack, work: (open: postgres.Sql) => Promise<void>) {
  const sql = postgres(stack.postgres.url, { max: 1 });
  await sql.begin(work).finally(() => sql.end());
}

function queued(stack: TestStack) {
  const waiting = () => stack.sql("select from pg_locks where not granted");
  return waitFor(async () => (await waiting()).length > 0, "a wait for a lock");
}

/** Holds an RPC's transaction open until `call` waits for one of its locks, and then commits it. */
async function behind(stack: TestStack, rpc: string, args: object, call: () => Promise<unknown>) {
  let second;
  await inTransaction(stack, async (open) => {
    await open`select public.${open(rpc)}(${open.json(args)})`;
    (second = call()).catch(() => {});
    await queued(stack);
  });
  return await second;
}

async function eventsFor(stack: TestStack, userId: string) {
  const topic = `user:${userId}`;
  return await stack.sql("select id, payload from realtime.messages where topic = $1", [topic]);
}

test("typing that overtakes a suggestion stays, and the suggestion says so", async (stack) => {
  const coach = await newCoach(stack);
  const client = await newClient(stack, coach);
  const { version } = await client.section("pain_1");
  await overtaken(
    stack,
    "add_comment",
    () => comment(coach, client.accessId, WORDING),
    () => type(client, { cost: "Typed meanwhile" }, version),
  );
  // The suggestion took no version, so the next save is not a conflict.
  await type(client, { cost: "Typed meanwhile, and after" }, version + 1);
  const [{ value, field_changed, decision }] = await client.comments();
  assert.deepEqual([value, field_changed, decision], [WORDING.value, true, null]);
});

test("typing that overtakes a yes is never written over unseen", async (stack) => {
  const coach = await newCoach(stack);
  const client = await newClient(stack, coach);
  const id = await comment(coach, client.accessId, WORDING);
  const accept = (base_version?: number) => () =>
    client.coaches.decide(client.docId, id, { decision: "accept", base_version });
  const { version } = await client.section("pain_1");
  await refused(
    overtaken(stack, "decide_comment", accept(version), () => type(client, { cost: "Mine" })),
    "version_conflict",
  );
  const [[{ decision }], { cost }] = [await client.comments(), await client.fields("pain_1")];
  assert.deepEqual([decision, cost], [null, "Mine"]);

  // With no base version, the yes is fitted to the new text, and history has what it replaced.
  const later = { cost: "Mine again", symptom: "Typed too" };
  const { section } = await overtaken(stack, "decide_comment", accept(), () => type(client, later));
  assert.deepEqual([section.fields.cost, section.fields.symptom], [WORDING.value, "Typed too"]);
  const { revisions } = await client.client.listRevisions(client.docId, "pain_1");
  assert.equal(revisions[1].fields.cost, "Mine again");
});

test("a wording that is withdrawn, or accepted in another tab, is not written late", async (stack) => {
  const coach = await newCoach(stack);
  const client = await newClient(stack, coach);
  const accept = (id: string) => () =>
    client.coaches.decide(client.docId, id, { decision: "accept" });
  const before = await client.section("pain_1");
  const withdrawn = await comment(coach, client.accessId, WORDING);
  const withdraw = () => coach.groups.removeComment(client.accessId, withdrawn);
  await refused(overtaken(stack, "decide_comment", accept(withdrawn), withdraw), "not_found");
  assert.deepEqual(await client.section("pain_1"), before);

  const id = await comment(coach, client.accessId, WORDING);
  const { section } = await overtaken(stack, "decide_comment", accept(id), async () => {
    await accept(id)();
    await type(client, { cost: "Typed over it" });
  });
  assert.equal(section.fields.cost, "Typed over it");
});

test("a suggestion that waits on the end of access is refused, and nothing follows", async (stack) => {
  const coach = await newCoach(stack);
  const client = await newClient(stack, coach);
  const ending = { user_id: client.id, access_id: client.accessId, side: "owner" };
  const suggest = () => comment(coach, client.accessId, WORDING);
  await refused(behind(stack, "end_access", ending, suggest), "not_found", /may have been ended/);
  const heard = await eventsFor(stack, coach.id);
  await type(client, { cost: "Written afterwards" });
  assert.deepEqual([await client.comments(), await eventsFor(stack, coach.id)], [[], heard]);
});

test("an end of access that waits on a suggestion leaves it with the owner", async (stack) => {
  const coach = await newCoach(stack);
  const client = await newClient(stack, coach);
  const given = { ...COST, ...WORDING, comment_id: "late", text: "" };
  const room = { comments: 9, bytes: 9 };
  const suggesting = {
    user_id: coach.id,
    access_id: client.accessId,
    needs: "review",
    given,
    room: { canvas: room, coach: room },
  };
  await behind(stack, "add_comment", suggesting, () => client.coaches.endAccess(client.accessId));
  const { section } = await client.coaches.decide(client.docId, "late", { decision: "accept" });
  assert.equal(section.fields.cost, WORDING.value);
  await refused(coach.groups.openClient(client.accessId), "not_found");
});

test("a comment on the fear that waits on its hiding is refused", async (stack) => {
  const coach = await newCoach(stack);
  const client = await newClient(stack, coach, { shows_private: true });
  const hiding = { user_id: client.id, access_id: client.accessId, shows_private: false };
  const onFear = () =>
    comment(coach, client.accessId, { section_id: "deep_fear", field_id: "fear" });
  await refused(behind(stack, "update_access", hiding, onFear), "not_found", /does not show you/);
  assert.deepEqual(await client.comments(), []);
});

test("a read that is under way as the access ends has nothing written after", async (stack) => {
  const coach = await newCoach(stack);
  for (const read of [(accessId) => coach.groups.openClient(accessId), () => coach.desk()]) {
    const client = await newClient(stack, coach);
    let reading;
    // The read has begun, and waits for the groups. A review has had its permission by then.
    await inTransaction(stack, async (open) => {
      await open`lock table public.groups`;
      reading = read(client.accessId);
      await queued(stack);
      await open`delete from coach_access where access_id = ${client.accessId}`;
      await open`update documents set title = 'Written afterwards' where user_id = ${client.id}`;
      const content = open.json(draftOf("pain_1", { cost: "Written afterwards" }));
      await open`update section_states set content = ${content}
        where user_id = ${client.id} and section_id = 'pain_1'`;
    });
    const answer = JSON.stringify(await reading);
    assert.match(answer, new RegExp(client.accessId));
    assert.doesNotMatch(answer, /Written afterwards/);
  }
});

test("a suggestion that waits on a guest's move follows the canvas", async (stack) => {
  const [coach, guest, account] = [
    await newCoach(stack),
    await stack.guest(),
    await stack.signUp(),
  ];
  const client = await newClient(stack, coach, { user: guest });
  const moving = { user_id: account.id, guest_id: guest.id };
  await behind(stack, "adopt_guest", moving, () => comment(coach, client.accessId, WORDING));
  const { comments } = await person(stack, account).coaches.listComments(client.docId);
  assert.deepEqual(comments.map(({ value }) => value), [WORDING.value]);
});

test("while an owner types on and two coaches suggest, all that was acknowledged is kept", async (stack) => {
  const coaches = await times(2, () => newCoach(stack));
  const client = await newClient(stack, coaches[0]);
  const accessIds = [client.accessId, await join(client, coaches[1])];
  const sent: string[] = [];
  const suggesting = coaches.map(async (coach, at) => {
    for (let count = 0;; count++) {
      const value = `Wording ${count} of ${at}`;
      const error = await comment(coach, accessIds[at], { value }).then(() => {}, (fault) => fault);
      if (error) return assert.equal(error.code, "not_found");
      sent.push(value);
    }
  });
  let { version } = await client.section("pain_1");
  for (let count = 1; count <= 20; count++) {
    ({ version } = await type(client, { cost: `Typed ${count}` }, version));
    if (count % 10 === 0) {
      await waitFor(() => sent.length > 0);
      await client.coaches.endAccess(accessIds[count / 10 - 1]);
    }
  }
  await Promise.all(suggesting);
  assert.deepEqual((await client.comments()).map(({ value }) => value).sort(), sent.sort());
  assert.equal((await client.fields("pain_1")).cost, "Typed 20");
});

test("people who coach each other can all write and delete at once, with no deadlock", async (stack) => {
  for (let round = 0; round < 3; round++) {
    const people = await times(4, () => newCoach(stack));
    const ties = [];
    for (const owner of people) {
      owner.docId = (await owner.client.createDocument()).doc_id;
      for (const coach of people) {
        const accessId = await join(owner, coach);
        ties.push({ owner, coach, accessId, id: await comment(coach, accessId, WORDING) });
      }
    }
    const endings = [
      ({ client }) => client.account.delete(),
      ({ client, docId }) => client.deleteDocument(docId),
      ({ groups, groupId }) => groups.remove(groupId),
    ];
    const settled = await Promise.allSettled(ties.flatMap(({ owner, coach, accessId, id }, at) => [
      owner.coaches.decide(owner.docId, id, { decision: "accept" }),
      at % 2 ? comment(coach, accessId) : owner.coaches.removeComment(owner.docId, id),
      ...at % 5 === 0 ? [endings[(at + round) % endings.length](owner)] : [],
    ]));
    const codes = settled.flatMap(({ reason }) => reason?.code ?? []);
    assert.deepEqual(codes.filter((code) => code !== "not_found"), []);
  }
  assert.deepEqual(stack.logs.filter((line) => line.includes("store_failed")), []);
  await assertCountsAreExact(stack);
});
