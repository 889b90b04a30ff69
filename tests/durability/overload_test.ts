/** A database that is slow, stalled or failing, on a real Postgres server. */
import assert from "node:assert/strict";
import { ValueCanvasClient } from "../../shared/client/mod.ts";
import { Line, LineFull } from "../../shared/store/line.ts";
import { newCanvas, usageOf } from "../features/support.ts";
import { ANSWERS } from "../support/answers.ts";
import { draftOf, Owner } from "../support/api.ts";
import { loseRpcAnswer, refuseRpc } from "../support/rpcs.ts";
import { stackTests, type TestStack, waitFor } from "../support/stack.ts";
import {
  askedForCompany,
  company,
  endedAs,
  expireLease,
  gate,
  logged,
  modelWasCalled,
  storedCompany,
  times,
} from "../support/turns.ts";
import { startWorker } from "../support/worker.ts";

const test = stackTests({ model: true, postgres: true });

const usage = { prompt_tokens: 70, completion_tokens: 7 };
const paidOnce = { model_calls: 1, ...usage, reserved_tokens: 0 };

async function slowDown(stack: TestStack, seconds: number) {
  const [{ original }] = await stack.sql<{ original: string }>(
    "select pg_get_functiondef('private.lock_user'::regproc) as original",
  );
  await stack.exec(original.replace("begin", `begin perform pg_sleep(${seconds});`));
  return { [Symbol.asyncDispose]: () => stack.exec(original) };
}

/** Holds the next call of an RPC on its way to the database. `deliver` resolves once it has run. */
function holdBack(stack: TestStack, rpc: string) {
  const [arrived, released] = [gate(), gate()];
  const delivered = Promise.withResolvers<Response>();
  stack.rpcs.next(rpc, (pass) => {
    arrived.open();
    delivered.resolve(released.opened.then(pass));
    return delivered.promise;
  });
  return { arrived: arrived.opened, deliver: () => (released.open(), delivered.promise) };
}

async function reservedForProject(stack: TestStack) {
  const [{ tokens }] = await stack.sql<{ tokens: number }>(
    `select ((select sum(tokens) from private.project_usage)
      - (select sum(prompt_tokens + completion_tokens) from daily_usage))::int as tokens`,
  );
  return tokens;
}

test(
  "L1: 200 users on a slow database are all answered, and no model call is wasted",
  async (stack) => {
    const guests = await times(200, () => stack.guest());
    stack.model.fallback = company("Acme");
    await using _ = await slowDown(stack, 0.6);
    const endings = await times(guests.length, async (index) => {
      const client = new ValueCanvasClient({
        url: stack.url,
        apiKey: stack.publishableKey,
        accessToken: guests[index].token,
      });
      return (await Array.fromAsync(client.stream({ message: "We are Acme" }))).at(-1)!.type;
    });
    assert.deepEqual(endings, Array(200).fill("done"));
    assert.equal(stack.model.requests.length, 200);
    const begun = stack.rpcs.count("begin_turn");
    assert.ok(begun <= 1.5 * 200, `${begun} begin_turn calls`);
  },
);

test("L1: what cannot be served in time gets 503 and Retry-After, and never reaches the database", async (stack) => {
  await using worker = startWorker(stack, {
    DATABASE_CALLS_AT_ONCE: "1",
    DATABASE_WAIT_SECONDS: "1",
  });
  const owners = Array.from({ length: 12 }, () => new Owner(worker));
  stack.model.fallback = company("Acme");
  await using _ = await slowDown(stack, 0.2);
  const answers = await Promise.all(
    owners.map((owner) => owner.fetch("POST", "value-canvas-invoke", { message: "We are Acme" })),
  );
  const refused = answers.filter(({ ok }) => !ok);
  assert.ok(refused.length > 0 && refused.length < 12, `${refused.length} were refused`);
  for (const answer of refused) {
    const { error } = await answer.json();
    assert.deepEqual([answer.status, error.code, error.retryable], [
      503,
      "store_unavailable",
      true,
    ]);
    assert.ok(Number(answer.headers.get("Retry-After")) >= 1);
  }
  assert.equal(stack.rpcs.count("begin_turn"), stack.model.requests.length);
});

Deno.test("L1: a line serves work under way first, and refuses at once what it expects to be late", async () => {
  const line = new Line(1, 100);
  const order: string[] = [];
  const { opened, open } = gate();
  const calls = [
    line.run(false, () => opened),
    line.run(false, () => Promise.resolve(order.push("new"))),
    line.run(true, () => Promise.resolve(order.push("under way"))),
  ];
  open();
  await Promise.all(calls);
  assert.deepEqual([order, line.isIdle], [["under way", "new"], true]);

  const stalled = gate();
  const holder = line.run(false, () => stalled.opened);
  const never = () => assert.fail("It ran");
  await assert.rejects(line.run(false, never), LineFull);
  const early = assert.rejects(line.run(false, never), LineFull);
  assert.equal(line.length, 0);
  await early;
  stalled.open();
  await holder;
  assert.equal(await line.run(false, () => Promise.resolve("served")), "served");
});

test("L1: in an outage, retries come out of one budget", async (stack) => {
  await using worker = startWorker(stack);
  stack.rpcs.next("begin_turn", ...Array(500).fill(refuseRpc));
  const answers = await times(50, () => new Owner(worker).send("We are Acme"));
  assert.deepEqual(answers.map(({ status }) => status), Array(50).fill(503));
  assert.ok(stack.rpcs.count("begin_turn") <= 80, `${stack.rpcs.count("begin_turn")} calls`);
});

test("L1: one user's stalled calls leave room for everyone else", async (stack) => {
  await using worker = startWorker(stack, { DATABASE_CALLS_AT_ONCE: "10" });
  const [greedy, other] = [new Owner(worker), new Owner(worker)];
  const { opened, open } = gate();
  stack.rpcs.next("create_document", ...Array(12).fill((pass) => opened.then(pass)));
  const creating = times(12, () => greedy.expectOk("POST", "documents", {}));
  await waitFor(() => stack.rpcs.count("create_document") >= 8);
  await other.expectOk("GET", "documents");
  open();
  await creating;
});

test("L2: a commit that outlasts its lease is kept, and the model is paid once", async (stack) => {
  const owner = await askedForCompany(stack);
  stack.model.next({ ...company("Acme"), usage });
  const commit = holdBack(stack, "commit_turn");
  const turn = owner.say("Acme");
  await commit.arrived;
  await expireLease(stack, owner);
  await commit.deliver();
  await turn;
  assert.deepEqual([await storedCompany(owner), await usageOf(stack, owner.id)], [
    "Acme",
    paidOnce,
  ]);
});

test("L2: a stalled commit keeps the thread, so a retry waits for it and pays nothing", async (stack) => {
  await using worker = startWorker(stack, { TURN_TIMEOUT_SECONDS: "5" });
  const owner = await askedForCompany(worker);
  stack.model.next({ ...company("Acme"), usage });
  const commit = holdBack(stack, "commit_turn");
  const turn = owner.send("Acme", { request_id: "r" });
  await commit.arrived;
  await expireLease(stack, owner);
  await waitFor(async () => (await owner.history()).at(-1).custom_data.status === "running");
  assert.equal((await owner.send("Acme", { request_id: "r" })).body.error.code, "thread_busy");
  await commit.deliver();
  assert.deepEqual(await owner.send("Acme", { request_id: "r" }), await turn);
  assert.deepEqual(await usageOf(stack, owner.id), paidOnce);
});

test("L2: a commit that arrives after its function gave up still counts, once", async (stack) => {
  const started = await askedForCompany(stack);
  await using worker = startWorker(stack, { DATABASE_WAIT_SECONDS: "1" });
  const owner = Object.assign(new Owner(worker), { id: started.id, threadId: started.threadId });
  stack.model.next({ ...company("Acme"), usage });
  let late: () => Promise<Response>;
  stack.rpcs.next("commit_turn", ...Array(20).fill((pass) => (late = pass, refuseRpc())));
  assert.equal((await owner.send("Acme", { request_id: "r" })).status, 503);
  assert.equal(await endedAs(started, "r"), "failed");
  await late!();
  await started.say("Acme", { request_id: "r" });
  assert.deepEqual([await storedCompany(started), stack.model.requests.length], ["Acme", 1]);
  assert.deepEqual(await usageOf(stack, owner.id), paidOnce);
});

for (const when of ["after", "before"]) {
  test(`L3: a begin_turn that runs ${when} its function gives up holds nothing`, async (stack) => {
    const owner = await askedForCompany(stack);
    await using worker = startWorker(stack, { DATABASE_WAIT_SECONDS: "1" });
    const impatient = Object.assign(new Owner(worker), { id: owner.id, threadId: owner.threadId });
    await stack.exec("delete from private.abandoned_runs");
    const { opened, open } = gate();
    let ran: Promise<Response>;
    stack.rpcs.next("begin_turn", (pass) => {
      ran = when === "after" ? opened.then(pass) : pass();
      return opened.then(() => ran);
    });
    const refused = await impatient.fetch("POST", "value-canvas-invoke", {
      message: "Acme",
      thread_id: owner.threadId,
      request_id: "r",
    });
    assert.deepEqual([refused.status, refused.headers.get("Retry-After")], [503, "1"]);
    await waitFor(async () => (await stack.sql("select from private.abandoned_runs")).length > 0);
    open();
    await ran!;
    stack.model.next({ ...company("Acme"), usage });
    await owner.say("Acme", { request_id: "r" });
    const said = (await owner.history()).filter(({ content }) => content === "Acme");
    assert.deepEqual([said.length, (await usageOf(stack, owner.id)).reserved_tokens], [1, 0]);
  });
}

test("L3: anyone's next model call gives back what an orphan reserved, and a late cost still counts", async (stack) => {
  const { owner, tools, id } = await newCanvas(stack, ANSWERS);
  const { opened, open } = gate();
  stack.model.next(
    { reply: "I see.", usage, wait: opened },
    { json: { text: "I plan refits." }, usage, wait: opened },
    company("Acme"),
  );
  const before = await reservedForProject(stack);
  stack.rpcs.next("renew_lease", ...Array(20).fill(refuseRpc));
  const orphans = [owner.say("We bake bread")];
  await modelWasCalled(stack);
  orphans.push(tools.writeCopy(id, "bio"));
  await modelWasCalled(stack, 2);
  assert.equal(await reservedForProject(stack), before + 20_000);

  await expireLease(stack, owner);
  await stack.exec("update private.token_holds set expires_at = now()");
  await new Owner(stack).say("We are Acme");
  const reserved = async () => [
    (await usageOf(stack, owner.id)).reserved_tokens,
    await reservedForProject(stack),
  ];
  assert.deepEqual(await reserved(), [0, 0]);
  open();
  await Promise.all(orphans);
  assert.deepEqual([await reserved(), (await usageOf(stack, owner.id)).prompt_tokens], [
    [0, 0],
    140,
  ]);
});

test("L4: an import's and a copy's paid answer outlast failed saves, and are stored once", async (stack) => {
  const { owner, tools, id } = await newCanvas(stack, ANSWERS);
  const fields = [{ passage: "Slow hoists", field: "pain_1.symptom", value: "Slow hoists" }];
  stack.model.next({ json: { fields }, usage }, { json: { text: "I plan refits." }, usage });
  stack.rpcs.next("load_document", (pass) => pass(), refuseRpc);
  stack.rpcs.next("settle_tool_call", refuseRpc, loseRpcAnswer);
  for (const save of ["save_sections", "save_copy"]) {
    stack.rpcs.next(save, refuseRpc, loseRpcAnswer);
  }

  const imported = await tools.import(id, { text: "Slow hoists" });
  const { suggestions } = await owner.section("pain_1");
  assert.deepEqual(suggestions.map(({ id }) => id), [imported.fields[0].suggestion_id]);
  const written = await tools.writeCopy(id, "bio", { base_version: 0 });
  assert.deepEqual([written.text, written.version], ["I plan refits.", 1]);
  assert.deepEqual(await usageOf(stack, owner.id), {
    model_calls: 2,
    prompt_tokens: 140,
    completion_tokens: 14,
    reserved_tokens: 0,
  });
});

test("L4: no limit on writes refuses a paid answer", async (stack) => {
  await using worker = startWorker(stack, { WRITES_PER_MINUTE: "2" });
  const { tools, id } = await newCanvas(worker, ANSWERS);
  await assert.rejects(tools.saveCopy(id, "pitch", { text: "Mine", base_version: 0 }), {
    code: "rate_limited",
  });
  stack.model.next({ json: { text: "I plan refits." } });
  assert.equal((await tools.writeCopy(id, "bio")).text, "I plan refits.");
});

test("L10: a broken constraint is a 500 at once, and is logged without the user's words", async (stack) => {
  const owner = await askedForCompany(stack);
  stack.model.next(company("Zebracorn"));
  stack.rpcs.reset();
  await stack.exec("alter table section_revisions add constraint refuse check (false) not valid");
  const { status, body } = await owner.send("Zebracorn")
    .finally(() => stack.exec("alter table section_revisions drop constraint refuse"));
  assert.deepEqual([status, body.error.code, stack.rpcs.count("commit_turn")], [
    500,
    "internal",
    1,
  ]);
  const { rpc, code } = await logged(stack, "store_failed");
  assert.deepEqual([rpc, code], ["commit_turn", "23514"]);
  assert.doesNotMatch(stack.logs.join(), /Zebracorn/);
});

test("L11: saves at once with no base_version all land, and each counts as one write", async (stack) => {
  const { owner, tools, id } = await newCanvas(stack, ANSWERS);
  await using worker = startWorker(stack);
  const elsewhere = Object.assign(new Owner(worker), { id: owner.id, docId: id });
  const names = Array.from({ length: 20 }, (_, index) => `Firm ${index}`);
  await times(20, (index) =>
    (index % 2 ? owner : elsewhere)
      .save("interview", { content: draftOf("interview", { company: names[index] }) }));
  const { revisions } = await owner.expectOk(
    "GET",
    `documents/${id}/sections/interview/revisions?limit=20`,
  );
  assert.deepEqual(revisions.map(({ fields }) => fields.company).sort(), names.toSorted());
  const [{ used }] = await stack.sql(
    "select used from private.rate_windows where user_id = $1 and kind = 'writes_per_minute'",
    [owner.id],
  );
  assert.ok(used <= 22, `${used} writes were counted`);

  await times(20, () => tools.writeCopy(id, "bio", { coach: "worksheet" }));
});
