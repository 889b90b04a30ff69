import assert from "node:assert/strict";
import { draftOf, Owner } from "../support/api.ts";
import { stackTests } from "../support/stack.ts";
import { askedForCompany, company } from "../support/turns.ts";
import { startWorker } from "../support/worker.ts";

const test = stackTests({ model: true });

const costing = (prompt_tokens: number) => ({
  reply: "I see.",
  usage: { prompt_tokens, completion_tokens: 0 },
});
const talk = (owner: Owner, route = "value-canvas-invoke") =>
  owner.fetch("POST", route, { message: "I bake bread", thread_id: owner.threadId });

async function assertRefusal(response: Response, code: string, limit: string, seconds: number) {
  const { error } = await response.json();
  assert.deepEqual([response.status, error.code, error.limit], [429, code, limit]);
  assert.match(error.message, new RegExp(`limit of \\d+ .* resets at ${error.resets_at}`));
  const wait = Number(response.headers.get("Retry-After"));
  assert.ok(wait >= 1 && wait <= seconds, `Retry-After: ${wait}`);
  return error;
}

test("model calls a minute: refused before the call, while turns with no model go on", async (stack) => {
  await using worker = startWorker(stack, { MODEL_CALLS_PER_MINUTE: "2" });
  const owner = await askedForCompany(worker);
  stack.model.fallback = costing(1);
  for (const message of ["I bake bread", "I bake cakes"]) await owner.say(message);
  const before = await owner.history();
  for (const route of ["value-canvas-invoke", "value-canvas-stream"]) {
    await assertRefusal(await talk(owner, route), "rate_limited", "model_calls_per_minute", 60);
  }
  assert.deepEqual([await owner.history(), stack.model.requests.length], [before, 2]);
  await owner.say("vc:continue");
  await owner.say("Acme", { coach: "worksheet" });
  await new Owner(worker).say("Someone else bakes");
  await stack.exec("update private.rate_windows set ends_at = now()");
  await owner.say("I bake pies");
});

test("tokens a day for a user: failed calls count, and deleting resets nothing", async (stack) => {
  await using worker = startWorker(stack, { USER_TOKENS_PER_DAY: "1000" });
  const owner = new Owner(worker);
  stack.model.next(costing(600), { ...costing(400), finishReason: "length" });
  stack.model.fallback = costing(1);
  await owner.say("I bake bread");
  assert.equal((await owner.send("I bake cakes")).status, 502);
  await owner.expectOk("DELETE", `documents/${owner.docId}`);
  owner.threadId = undefined;
  const error = await assertRefusal(
    await talk(owner),
    "usage_limit",
    "user_tokens_per_day",
    86_400,
  );
  assert.match(error.resets_at, /T00:00:00Z$/);
  assert.deepEqual(await owner.expectOk("GET", "documents"), []);
  await stack.sql("update daily_usage set day = day - 1 where user_id = $1", [owner.id]);
  await owner.say("I bake bread");
});

test("tokens a day for the project: new guests cannot run up the bill", async (stack) => {
  await stack.exec("delete from private.project_usage");
  await using worker = startWorker(stack, { PROJECT_TOKENS_PER_DAY: "1000" });
  const guest = async () => new Owner(worker, await stack.guest());
  stack.model.fallback = costing(400);
  for (let count = 0; count < 3; count++) await (await guest()).say("I bake bread");
  const late = await guest();
  await assertRefusal(await talk(late), "usage_limit", "project_tokens_per_day", 86_400);
  assert.equal(stack.model.requests.length, 3);
  await late.say("Hello", { coach: "worksheet" });
});

test("calls a turn: retries and repairs draw on one allowance", async (stack) => {
  await using worker = startWorker(stack, { MODEL_CALLS_PER_TURN: "2" });
  const owner = await askedForCompany(worker);
  stack.model.next({ status: 500 }, { text: "Prose" }, company("Acme"));
  assert.equal((await owner.send("Acme")).body.error.code, "model_failed");
  assert.equal(stack.model.requests.length, 2);
});

test("a provider that reports no usage, or nonsense, is still counted", async (stack) => {
  for (const usage of [null, { prompt_tokens: -5, completion_tokens: "many" }]) {
    const owner = await askedForCompany(stack);
    stack.model.next({ ...company("Acme"), usage });
    const counted = (await owner.send("Acme")).body.output.response_metadata.usage;
    const estimate = stack.model.requests.at(-1)!.prompt.length / 4;
    assert.ok(Math.abs(counted.prompt_tokens - estimate) < 5 && counted.completion_tokens > 0);
  }
});

test("writes a minute: every kind of write counts, and reads and deletion go on", async (stack) => {
  await using worker = startWorker(stack, { WRITES_PER_MINUTE: "3" });
  const owner = await askedForCompany(worker);
  const document = `documents/${owner.docId}`;
  const writes: [string, string, object?][] = [
    ["POST", "documents", {}],
    ["PATCH", document, { title: "New" }],
    ["PUT", `${document}/sections/icp`, { content: draftOf("icp") }],
    ["POST", "value-canvas-invoke", { message: "Hello", coach: "worksheet" }],
    ["GET", `section-states/value-canvas/icp?thread_id=${owner.threadId}`],
  ];
  for (const write of writes) {
    await assertRefusal(await owner.fetch(...write), "rate_limited", "writes_per_minute", 60);
  }
  await owner.history();
  await owner.expectOk("DELETE", document);
});
