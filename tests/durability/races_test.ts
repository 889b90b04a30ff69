/** Two function processes on a real Postgres server. */
import assert from "node:assert/strict";
import { draftOf, Owner } from "../support/api.ts";
import { loseRpcAnswer, refuseRpc } from "../support/rpcs.ts";
import { stackTests, type TestStack, waitFor } from "../support/stack.ts";
import {
  askedForCompany,
  company,
  endedAs,
  expireLease,
  gate,
  modelWasCalled,
  openStream,
  storedCompany,
  streamed,
  times,
} from "../support/turns.ts";
import { startWorker } from "../support/worker.ts";

const test = stackTests({ model: true, postgres: true, functionCopies: 2 });

async function said(owner: Owner, text: string) {
  return (await owner.history()).filter(({ content }) => content.startsWith(text)).length;
}

async function usageOf(stack: TestStack, owner: Owner) {
  const [usage] = await stack.sql(
    `select model_calls, prompt_tokens::int, reserved_tokens::int from daily_usage where user_id = $1`,
    [owner.id],
  );
  return usage;
}

test("of messages sent at once, one runs and the rest get 409 before a stream opens", async (stack) => {
  const owner = await askedForCompany(stack);
  const { opened, open } = gate();
  stack.model.next({ ...company("Acme"), wait: opened });
  const body = { message: "Acme", thread_id: owner.threadId };
  const answers = await times(8, () => owner.fetch("POST", "value-canvas-stream", body));
  const [running, ...refused] = answers.sort((a, b) => a.status - b.status);
  assert.equal(running.status, 200);
  for (const answer of refused) {
    assert.deepEqual([answer.status, answer.headers.get("Retry-After")], [409, "1"]);
    assert.equal((await answer.json()).error.code, "thread_busy");
  }
  assert.equal((await owner.sync("interview")).success, true);
  open();
  await running.text();
  assert.equal(stack.model.requests.length, 1);
  assert.deepEqual([await said(owner, "Acme"), await storedCompany(owner)], [1, "Acme"]);
});

test("a rating sent from two tabs advances one section", async (stack) => {
  const owner = await new Owner(stack).startAtRating("interview");
  const { opened, open } = gate();
  stack.rpcs.next("commit_turn", (pass) => opened.then(pass));
  const tabs = [owner.send("5"), owner.send("5")];
  assert.equal((await Promise.race(tabs)).body.error.code, "thread_busy");
  open();
  assert.deepEqual((await Promise.all(tabs)).map(({ status }) => status).sort(), [200, 409]);
  const statuses = (await owner.sections()).slice(0, 3).map(({ status }) => status);
  assert.deepEqual(statuses, ["done", "in_progress", "pending"]);
});

test("after a function is killed, the message is kept and its retry finishes the turn", async (stack) => {
  const owner = await askedForCompany(stack);
  stack.model.next({ text: '{"actions":', end: "stall" }, company("Acme"));
  const cutOff = owner.send("Acme", { request_id: "r" });
  await modelWasCalled(stack);
  const killed = stack.functionPids();
  for (const pid of killed) Deno.kill(pid, "SIGKILL");
  assert.equal((await cutOff).status, 502);
  await waitFor(() => stack.functionPids().filter((pid) => !killed.includes(pid)).length === 2);
  await expireLease(stack, owner);
  assert.equal(await endedAs(owner, "r"), "failed");
  await owner.say("Acme", { request_id: "r" });
  assert.deepEqual([await said(owner, "Acme"), await storedCompany(owner)], [1, "Acme"]);
  assert.equal((await usageOf(stack, owner)).reserved_tokens, 0);
});

for (const [name, request_id] of [["a later turn", "second"], ["its own retry", "first"]]) {
  test(`a slow turn that wakes after ${name} cannot commit`, async (stack) => {
    const owner = await askedForCompany(stack);
    const { opened, open } = gate();
    stack.model.next(company("Slow", "Too late."), company("Quick"));
    stack.rpcs.reset();
    stack.rpcs.next("commit_turn", (pass) => opened.then(pass));
    const slow = owner.send("Slow or Quick", { request_id: "first" });
    await waitFor(() => stack.rpcs.count("commit_turn") === 1);
    stack.rpcs.next("renew_lease", ...Array(20).fill(refuseRpc));
    await expireLease(stack, owner);
    await owner.say("Slow or Quick", { request_id });
    const after = [await owner.history(), await owner.section("interview")];
    open();
    assert.equal((await slow).body.error.code, "stopped");
    assert.deepEqual([await owner.history(), await owner.section("interview")], after);
    assert.equal(await storedCompany(owner), "Quick");
  });
}

test("a turn that waits for the model renews its lease", async (stack) => {
  const owner = await askedForCompany(stack);
  const { opened, open } = gate();
  stack.model.next({ ...company("Acme"), wait: opened });
  const turn = owner.say("Acme", { request_id: "slow" });
  await modelWasCalled(stack);
  const expiry = async () =>
    (await stack.sql<{ at: Date }>(
      "select lease_expires_at as at from turns where request_id = 'slow'",
    ))[0].at;
  const first = await expiry();
  await waitFor(async () => await expiry() > first);
  open();
  await turn;
});

test("one request id, however often and however soon it is sent, is one turn", async (stack) => {
  const owner = new Owner(stack);
  stack.model.fallback = company("Acme");
  const send = () => owner.send("We are Acme", { request_id: "once" });
  const atOnce = await times(8, send);
  const { body: stored } = await send();
  for (const { status, body } of atOnce) {
    if (status === 200) assert.deepEqual(body, stored);
    else assert.equal(body.error.code, "thread_busy");
  }
  assert.equal(
    (await streamed(owner, "We are Acme", { request_id: "once" })).text,
    stored.output.content,
  );
  const [document, ...others] = await owner.expectOk("GET", "documents");
  assert.deepEqual([others, document.threads.length], [[], 1]);
  owner.threadId = stored.thread_id;
  assert.equal((await owner.history()).length, 2);
  assert.equal(stack.model.requests.length, 1);
  assert.equal((await usageOf(stack, owner)).model_calls, 1);
  const reused = await owner.send("Other words", { request_id: "once" });
  assert.deepEqual([reused.status, reused.body.error.code], [409, "request_id_reused"]);
});

test("a failed turn's id can be retried until a later turn has run", async (stack) => {
  const owner = await askedForCompany(stack);
  stack.model.fallback = { status: 401 };
  for (const request_id of ["a", "a", "b"]) {
    assert.equal((await owner.send("Acme", { request_id })).status, 502);
  }
  assert.equal(
    (await owner.send("Acme", { request_id: "a" })).body.error.code,
    "request_id_reused",
  );
  await owner.say("Acme", { request_id: "b", coach: "worksheet" });
  assert.deepEqual([await said(owner, "Acme"), await storedCompany(owner)], [2, "Acme"]);
});

test("a retry answers the question that it was typed for, whatever was synced since", async (stack) => {
  const owner = await askedForCompany(stack);
  stack.model.next({ status: 401 });
  await owner.send("Acme", { request_id: "r" });
  await owner.save("interview", { content: draftOf("interview", { industry: "" }) });
  await owner.sync("interview");
  await owner.say("Acme", { request_id: "r", coach: "worksheet" });
  assert.equal((await owner.fields("interview")).industry, "");
});

test("20 users who stream at once see nothing of one another", async (stack) => {
  await using worker = startWorker(stack);
  const owners = await times(20, () => askedForCompany(worker));
  const namesIn = (text: string) => [...new Set(text.match(/Firm\d+x/g))];
  const { opened, open } = gate();
  stack.model.fallback = ({ prompt }) => {
    if (stack.model.requests.length === owners.length) open();
    const [name] = namesIn(prompt);
    return { ...company(name, `${name} is a good name.`), wait: opened, gapMs: 1 };
  };
  await times(20, async (index) => {
    const [owner, name] = [owners[index], `Firm${index}x`];
    assert.deepEqual(namesIn((await streamed(owner, name)).text), [name]);
    assert.deepEqual(namesIn(JSON.stringify(await owner.history())), [name]);
    assert.equal(await storedCompany(owner), name);
  });
  for (const { prompt } of stack.model.requests) assert.equal(namesIn(prompt).length, 1);
});

test("of saves from one version, one wins and each of the rest gets 409 with no retry", async (stack) => {
  const owner = await askedForCompany(stack);
  const { version } = await owner.section("interview");
  const save = (index: number) =>
    owner.call("PUT", `documents/${owner.docId}/sections/interview`, {
      content: draftOf("interview", { company: `Firm ${index}` }),
      base_version: version,
    });
  // All of them reach the database with a version that looked current.
  const { opened, open } = gate();
  stack.rpcs.reset();
  stack.rpcs.next("save_sections", ...Array(6).fill((pass) => opened.then(pass)));
  const saving = times(6, save);
  await waitFor(() => stack.rpcs.count("save_sections") === 6);
  open();
  const statuses = (await saving).map(({ status }) => status);
  assert.deepEqual(statuses.toSorted(), [200, 409, 409, 409, 409, 409]);
  assert.equal(await storedCompany(owner), `Firm ${statuses.indexOf(200)}`);
  assert.equal((await save(7)).body.error.current_version, version + 1);
  assert.equal(stack.rpcs.count("save_sections"), 6);
  // PostgREST runs a transaction again, without end, when it raises this code.
  const raisers = await stack.sql(
    `select proname from pg_proc where prosrc ~ '40001|serialization_failure'
     and pronamespace in ('public'::regnamespace, 'private'::regnamespace)`,
  );
  assert.deepEqual(raisers, []);
});

test("an edit made during a turn wins, and the turn's other fields still apply", async (stack) => {
  const owner = await askedForCompany(stack);
  const { opened, open } = gate();
  const industry = { type: "set_field", field: "industry", value: "Baking" };
  stack.model.next({ actions: [...company("Acme").actions, industry], reply: "", wait: opened });
  const turn = owner.say("Acme, in Baking");
  await modelWasCalled(stack);
  await owner.save("interview", {
    content: draftOf("interview", { company: "Mine", industry: "" }),
  });
  open();
  await turn;
  const { fields, suggestions } = await owner.section("interview");
  assert.deepEqual([fields.company, fields.industry], ["Mine", "Baking"]);
  assert.deepEqual(suggestions.map(({ value }) => value), ["Acme"]);
  assert.equal(stack.model.requests.length, 1);
});

test("lost calls and lost answers on the way to the database cost one model call", async (stack) => {
  const owner = await askedForCompany(stack);
  stack.model.next({ ...company("Acme"), usage: { prompt_tokens: 70, completion_tokens: 7 } });
  stack.rpcs.next("begin_turn", loseRpcAnswer);
  stack.rpcs.next("commit_turn", refuseRpc, loseRpcAnswer);
  const { saved } = await owner.say("Acme");
  assert.equal(saved[0].version, (await owner.section("interview")).version);
  assert.deepEqual([await said(owner, "Acme"), await said(owner, "Good name")], [1, 1]);
  assert.deepEqual(await usageOf(stack, owner), {
    model_calls: 1,
    prompt_tokens: 70,
    reserved_tokens: 0,
  });
});

test("a commit waits out a restart of the database", async (stack) => {
  const owner = await askedForCompany(stack);
  const [answer, restarted] = [gate(), gate()];
  stack.model.next({ ...company("Acme"), wait: answer.opened });
  stack.rpcs.reset();
  stack.rpcs.next("commit_turn", (pass) => pass(), (pass) => restarted.opened.then(pass));
  const turn = owner.say("Acme");
  await modelWasCalled(stack);
  await stack.postgres!.restart(() => {
    answer.open();
    return waitFor(() => stack.rpcs.count("commit_turn") > 1);
  });
  restarted.open();
  await turn;
  assert.deepEqual([await storedCompany(owner), stack.model.requests.length], ["Acme", 1]);
});

test("a failed turn frees its thread at once, even across a brief database failure", async (stack) => {
  const owner = await askedForCompany(stack);
  const usage = { prompt_tokens: 70, completion_tokens: 7 };
  for (const fault of [refuseRpc, loseRpcAnswer]) {
    stack.model.next({ text: "{", finishReason: "length", usage });
    stack.rpcs.next("fail_turn", fault);
    assert.equal((await owner.send("Acme")).status, 502);
  }
  await owner.say("Acme", { coach: "worksheet" });
  assert.deepEqual(await usageOf(stack, owner), {
    model_calls: 2,
    prompt_tokens: 140,
    reserved_tokens: 0,
  });
});

test("a document deleted during a turn stays deleted", async (stack) => {
  const owner = await askedForCompany(stack);
  const { opened, open } = gate();
  stack.model.next({ ...company("Acme"), wait: opened });
  const turn = await openStream(owner, "Acme");
  await owner.expectOk("DELETE", `documents/${owner.docId}`);
  open();
  assert.equal((await turn.ended).error.code, "not_found");
  assert.deepEqual(await owner.expectOk("GET", "documents"), []);
});

test("calls made at once cannot slip past a user's limit", async (stack) => {
  await using worker = startWorker(stack, { MODEL_CALLS_PER_MINUTE: "3" });
  const owner = new Owner(worker);
  stack.model.fallback = company("Acme");
  const answers = await times(10, () => owner.send("We are Acme"));
  assert.equal(answers.filter(({ status }) => status === 429).length, 7);
  assert.equal(stack.model.requests.length, 3);
});
