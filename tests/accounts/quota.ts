import assert from "node:assert/strict";
import { heading, paragraph } from "../../shared/draft/tiptap.ts";
import { draftOf, Owner } from "../support/api.ts";
import { furnish } from "../support/furnish.ts";
import { company, gate, modelWasCalled } from "../support/turns.ts";
import { startWorker } from "../support/worker.ts";
import { assertCountsAreExact, holdingsOf } from "./support.ts";

const storedBy = async (owner: Owner) => (await owner.expectOk("GET", "account")).storage.bytes;

/** The same owner, served by a worker with other settings. */
const through = (worker, { id, docId, threadId }: Owner) =>
  Object.assign(new Owner(worker), { id, docId, threadId });

export const longDraft = (letter: string) => ({
  type: "doc",
  content: [heading("Notes"), paragraph(`${letter} `.repeat(95_000).trim())],
});

export function quotaTests(test) {
  test("L7: every table with a user's data is counted, and deleting gives it all back", async (stack) => {
    const owner = await furnish(stack);
    for (const [table, rows] of Object.entries(await holdingsOf(stack, owner.id))) {
      assert.ok(rows.length > 0, `furnish() leaves ${table} empty`);
    }
    await assertCountsAreExact(stack);
    await owner.expectOk("DELETE", `documents/${owner.docId}`);
    const { groups: [{ group_id }] } = await owner.expectOk("GET", "coaching/groups");
    await owner.expectOk("DELETE", `coaching/groups/${group_id}`);
    assert.deepEqual(await owner.expectOk("GET", "account"), {
      storage: { bytes: 0, limit_bytes: 50_000_000 },
    });
    assert.equal((await owner.expectOk("GET", "info")).limits.storage_bytes, 50_000_000);
  });

  test("L7: restoring a long draft again and again ends at the quota", async (stack) => {
    await using worker = startWorker(stack, { USER_STORAGE_BYTES: "1000000" });
    const owner = await new Owner(worker).startAt("icp");
    const { version: first } = await owner.save("icp", { content: longDraft("a") });
    const { version: second } = await owner.save("icp", { content: longDraft("b") });
    const answers = [];
    for (const version of [first, second, first, second]) {
      answers.push(
        await owner.call("POST", `documents/${owner.docId}/sections/icp/restore`, { version }),
      );
    }
    assert.deepEqual(answers.map(({ status }) => status), [200, 200, 200, 413]);
    assert.match(answers[3].body.error.message, /used 1\.2 MB of 1 MB.*Delete a canvas/);
    await assertCountsAreExact(stack);
  });

  test("L7: a write that leaves only a Realtime event counts for it", async (stack) => {
    const owner = await new Owner(stack).startAtRating("icp");
    const before = await storedBy(owner);
    for (const score of [1, 2, 1]) await owner.save("icp", { content: draftOf("icp"), score });
    const [{ events, largest }] = await stack.sql(
      `select count(*)::int as events, max(pg_column_size(m.*)) as largest
       from realtime.messages m where topic = $1`,
      [`user:${owner.id}`],
    );
    assert.equal(events, 4);
    assert.ok(await storedBy(owner) - before >= 3 * largest);
  });

  test("L7: past the quota every write is refused, and all else works", async (stack) => {
    const furnished = await furnish(stack);
    await furnished.expectOk("PUT", `documents/${furnished.docId}/memory`, { text: "Be brief" });
    await using worker = startWorker(stack, { USER_STORAGE_BYTES: "5000" });
    const owner = through(worker, furnished);
    const [document, tools] = [`documents/${owner.docId}`, `canvas-tools/${owner.docId}`];
    const invitation = `coaching/invitations/${furnished.coach.token}`;
    const comment = `coaching/${document}/comments/cost`;
    const turn = { message: "Hello", thread_id: owner.threadId };
    const [before, calls] = [await holdingsOf(stack, owner.id), stack.model.requests.length];

    for (
      const write of [
        ["POST", "documents", {}],
        ["PATCH", document, { title: "Longer" }],
        ["PUT", `${document}/memory`, { text: "Be brief, and kind" }],
        ["PUT", `${document}/sections/icp`, { content: draftOf("icp", { nickname: "New" }) }],
        ["POST", "value-canvas-invoke", turn],
        ["POST", "value-canvas-invoke", { message: "Hello", coach: "worksheet" }],
        ["POST", "value-canvas-stream", turn],
        ["POST", `${tools}/import`, { text: "Company: Other", coach: "worksheet" }],
        ["POST", `${tools}/import`, { text: "We bake for cafés." }],
        ["POST", `${tools}/review`, {}],
        ["POST", `${tools}/copy/email`, {}],
        ["PUT", `${tools}/copy/pitch`, { text: "More", base_version: 1 }],
        ["POST", "coaching/groups", { name: "Autumn", coach_name: "Jo" }],
        ["POST", invitation, { name: "Jo", canvases: [{ doc_id: owner.docId }] }],
        ["POST", `${comment}/replies`, { text: "More" }],
        ["POST", `${comment}/decision`, { decision: "accept" }],
      ]
    ) {
      const { status, body: { error } } = await owner.call(...write);
      assert.deepEqual(
        [status, error?.code, error?.limit],
        [413, "too_large", "storage_bytes"],
        write[1],
      );
    }
    const { message, section } = await owner.sync("icp");
    assert.ok(message.content && section.draft);
    await owner.history();
    await owner.expectOk("GET", `${document}/export?format=json&partial=true`);
    await owner.expectOk("GET", `shared-canvas/${furnished.shareToken}`);
    assert.ok((await (await owner.fetch("GET", "account/export")).bytes()).length > 5000);
    assert.deepEqual(await holdingsOf(stack, owner.id), before);
    assert.equal(stack.model.requests.length, calls);

    await owner.expectOk("POST", "value-canvas-stream/stop", { thread_id: owner.threadId });
    await owner.expectOk("PUT", `${document}/memory`, { text: "" });
    await owner.expectOk("DELETE", `${tools}/share`);
    await owner.expectOk("POST", `${comment}/decision`, { decision: "reject" });
    await owner.expectOk("DELETE", comment);
    await owner.expectOk("DELETE", `coaching/access/${furnished.accessId}`);
    await owner.expectOk("DELETE", document);
    await owner.expectOk("POST", "documents", {});
  });

  test("L7: a reply that has been paid for is stored, though the quota filled meanwhile", async (stack) => {
    await using worker = startWorker(stack, { USER_STORAGE_BYTES: "100000" });
    const owner = await new Owner(worker).startAt("interview", {
      name: "Jo",
      preferred_name: "Jo",
    });
    const { opened, open } = gate();
    stack.model.next({ ...company("Tide"), wait: opened });
    const turn = owner.say("Tide");
    await modelWasCalled(stack);
    await owner.save("icp", { content: longDraft("a") });
    open();
    await turn;
    assert.equal((await owner.fields("interview")).company, "Tide");
    assert.equal((await owner.send("Boats")).status, 413);
  });
}
