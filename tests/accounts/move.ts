import assert from "node:assert/strict";
import { Owner, SECTION_IDS } from "../support/api.ts";
import { furnish, PRIVATE_WORDS } from "../support/furnish.ts";
import { loseRpcAnswer } from "../support/rpcs.ts";
import { waitFor } from "../support/stack.ts";
import {
  askedForCompany,
  company,
  gate,
  modelWasCalled,
  REPLY,
  storedCompany,
} from "../support/turns.ts";
import { startWorker } from "../support/worker.ts";
import { accountOf, assertCountsAreExact, holdingsOf, tablesThatName } from "./support.ts";

const takenOver = (stack, account, { docId, threadId }: Owner) =>
  Object.assign(new Owner(stack, account), { docId, threadId });

/** A canvas, a request id and a thread's alias that are the same for whoever makes them. */
async function useCommonIds(stack, user, name: string) {
  const owner = new Owner(stack, user);
  owner.docId = "mine";
  await owner.say("Hello", { request_id: "first", coach: "worksheet" });
  await owner.say(name, { request_id: "second", coach: "worksheet" });
  const run = await owner.fetch("POST", "ag-ui", {
    threadId: "main",
    runId: "run",
    messages: [],
    forwardedProps: { doc_id: "mine", coach: "worksheet" },
  });
  assert.match(await run.text(), /RUN_FINISHED/);
  await owner.expectOk("POST", "documents", {
    doc_id: `pitch-${user.id.slice(0, 8)}`,
    agent_id: "social-pitch",
    from_doc_id: "mine",
  });
  await owner.expectOk("PUT", "canvas-tools/mine/copy/pitch", { text: name, base_version: 0 });
  const { link } = await owner.expectOk("POST", "canvas-tools/mine/share", {});
  return Object.assign(owner, { shareToken: link.token });
}

export function moveTests(test) {
  test("A7: every row of a guest's moves to the account, and the guest is gone", async (stack) => {
    const [guest, account] = [await stack.guest(), await stack.signUp()];
    const old = await furnish(stack, guest);
    await old.expectOk("PUT", `documents/${old.docId}/memory`, { text: "Be brief" });
    const before = await holdingsOf(stack, guest.id);

    assert.deepEqual(await accountOf(stack, account).adopt(guest.token), {
      documents: [{ from: old.docId, to: old.docId }],
    });
    const after = await holdingsOf(stack, account.id);
    after["public.documents"][0].moved_from = null;
    before["public.comments"][0].owner_id = account.id;
    assert.deepEqual(after, before);
    assert.deepEqual(await tablesThatName(stack, guest.id), []);
    await assertCountsAreExact(stack);
    assert.equal((await old.call("POST", "documents", {})).status, 401);

    const owner = takenOver(stack, account, old);
    const replayed = await owner.say(PRIVATE_WORDS, { request_id: `done-${old.docId}` });
    assert.ok(replayed.text.startsWith(REPLY));
    stack.model.next({ reply: "Is that right?" });
    await owner.say("Baking", { request_id: `failed-${old.docId}` });
    await owner.expectOk("GET", `shared-canvas/${old.shareToken}`);
    await owner.expectOk("DELETE", `canvas-tools/${old.docId}/share`);
    assert.equal((await owner.call("GET", `shared-canvas/${old.shareToken}`)).status, 404);
  });

  test("A7: where both have used an id, both keep everything", async (stack) => {
    const [guest, account] = [await stack.guest(), await stack.signUp()];
    const old = await useCommonIds(stack, guest, "Gus Guest");
    const own = await useCommonIds(stack, account, "Ada Account");
    const [guests, accounts] = [
      await holdingsOf(stack, guest.id),
      await holdingsOf(stack, account.id),
    ];
    const said = (await old.history()).map(({ content }) => content);

    const { documents: [{ from, to }, pitch] } = await accountOf(stack, account).adopt(guest.token);
    assert.deepEqual([from, to === from, pitch.to], ["mine", false, pitch.from]);
    for (const [table, rows] of Object.entries(await holdingsOf(stack, account.id))) {
      const own = new Set(accounts[table].map((row) => JSON.stringify(row)));
      const moved = rows.filter((row) => !own.has(JSON.stringify(row)));
      assert.deepEqual(
        [rows.length - moved.length, moved.length],
        [own.size, guests[table].length],
        table,
      );
      const text = JSON.stringify(moved, (key, value) => key === "moved_from" ? null : value);
      assert.doesNotMatch(text, /"(mine|first|second|main)"/, table);
    }
    await assertCountsAreExact(stack);

    const owner = Object.assign(takenOver(stack, account, old), { docId: to });
    assert.deepEqual((await owner.history()).map(({ content }) => content), said);
    assert.equal((await owner.fields("interview")).name, "Gus Guest");
    assert.equal((await own.fields("interview")).name, "Ada Account");
    assert.equal((await owner.expectOk("GET", `documents/${pitch.to}`)).started_from, to);
    assert.equal(
      (await owner.expectOk("GET", `canvas-tools/${to}/share`)).link.token,
      old.shareToken,
    );
    assert.equal((await owner.say("Gus", { coach: "worksheet" })).doc_id, to);
  });

  test("A7: a move waits for the reply that the guest is being given", async (stack) => {
    const [guest, account] = [await stack.guest(), await stack.signUp()];
    const old = await askedForCompany(stack, guest);
    const { opened, open } = gate();
    stack.model.next({ ...company("Tide"), wait: opened });
    const turn = old.say("Tide");
    await modelWasCalled(stack);
    const owner = takenOver(stack, account, old);
    const early = await owner.call("POST", "account/adopt", { guest_token: guest.token });
    assert.equal(early.body.error.code, "thread_busy");

    const move = accountOf(stack, account).adopt(guest.token);
    await waitFor(() => stack.rpcs.count("adopt_guest") > 1);
    open();
    await Promise.all([turn, move]);
    assert.equal((await owner.fields("interview")).company, "Tide");
  });

  test("A7: a move waits until the copy that a model wrote for the guest is stored", async (stack) => {
    const [guest, account] = [await stack.guest(), await stack.signUp()];
    const old = await new Owner(stack, guest).startAt("interview", undefined, SECTION_IDS);
    const owner = takenOver(stack, account, old);
    const move = () => owner.call("POST", "account/adopt", { guest_token: guest.token });
    let early;
    stack.model.next({ json: { text: "I plan refits." } });
    stack.rpcs.next("save_copy", async (pass) => (early = await move(), pass()));
    await old.expectOk("POST", `canvas-tools/${old.docId}/copy/bio`, {});
    assert.deepEqual([early.body.error?.code, (await move()).status], ["thread_busy", 200]);
  });

  test("A7: a repeat after a lost answer says the same, and moves at once take effect once", async (stack) => {
    const [first, second] = [await stack.signUp(), await stack.signUp()];
    const guests = [await stack.guest(), await stack.guest(), await stack.guest()];
    for (const user of [first, ...guests]) {
      await new Owner(stack, user).expectOk("POST", "documents", { doc_id: "mine" });
    }
    stack.rpcs.next("adopt_guest", loseRpcAnswer);
    const answer = await accountOf(stack, first).adopt(guests[0].token);
    assert.equal(stack.rpcs.count("adopt_guest"), 2);
    assert.notEqual(answer.documents[0].to, "mine");
    assert.deepEqual(await accountOf(stack, first).adopt(guests[0].token), answer);

    const contest = ({ token: guest_token }) =>
      Promise.all(
        [first, second, first, second].map((account) =>
          new Owner(stack, account).call("POST", "account/adopt", { guest_token })
        ),
      );
    for (const rivals of await Promise.all(guests.slice(1).map(contest))) {
      assert.deepEqual(rivals.map(({ status }) => status).sort(), [200, 200, 403, 403]);
      assert.deepEqual(rivals.slice(2), rivals.slice(0, 2));
    }
    const kept = await stack.sql("select from documents where user_id in ($1, $2)", [
      first.id,
      second.id,
    ]);
    assert.equal(kept.length, 4);
    await assertCountsAreExact(stack);
  });

  test("A7: a move goes past the quota until that is doubled, and resets no usage limit", async (stack) => {
    const [guest, account] = [await stack.guest(), await stack.signUp()];
    const owners = [await askedForCompany(stack, guest), await askedForCompany(stack, account)];
    for (const owner of owners) {
      stack.model.next(company("Tide"));
      await owner.say("Tide");
    }
    const usage = () =>
      stack.sql(
        `select sum(model_calls)::int as calls, sum(prompt_tokens + completion_tokens)::int as tokens
         from daily_usage where user_id in ($1, $2)`,
        [guest.id, account.id],
      );
    const [before] = await usage();
    const under = async (settings, call) => {
      await using worker = startWorker(stack, settings);
      return await call(takenOver(worker, account, owners[0]));
    };
    const { bytes } = (await owners[1].expectOk("GET", "account")).storage;
    const moveUnder = (quota: number) =>
      under(
        { USER_STORAGE_BYTES: String(Math.floor(quota)) },
        (owner) => owner.call("POST", "account/adopt", { guest_token: guest.token }),
      );
    const refused = await moveUnder(bytes / 2);
    assert.deepEqual([refused.status, refused.body.error.limit], [413, "storage_bytes_for_a_move"]);
    assert.equal(await storedCompany(owners[0]), "Tide");
    assert.equal((await moveUnder(bytes / 2 + 1)).status, 200);
    assert.deepEqual(await usage(), [before]);
    for (
      const [name, value] of [["USER_TOKENS_PER_DAY", before.tokens], ["MODEL_CALLS_PER_MINUTE", 2]]
    ) {
      const { body } = await under({ [name]: String(value) }, (owner) => owner.send("Boats"));
      assert.equal(body.error?.limit, name.toLowerCase());
    }
  });
}
