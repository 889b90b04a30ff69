/** Replies that are left, stopped, cut and split, and the history that they leave. */
import assert from "node:assert/strict";
import { ValueCanvasClient } from "../../shared/client/mod.ts";
import { Owner } from "../support/api.ts";
import { stackTests, waitFor } from "../support/stack.ts";
import {
  askedForCompany,
  company,
  endedAs,
  gate,
  logged,
  modelWasCalled,
  openStream,
  REPLY,
  storedCompany,
  streamed,
} from "../support/turns.ts";
import { startWorker } from "../support/worker.ts";

const test = stackTests({ model: true });

/** Valid actions, and then a reply that breaks off. */
const HALF = JSON.stringify(company("Acme", "Good name. Very good. Your ideal cl")).slice(0, -2);

test("history is whole and in order with 0, 2 and 1,200 messages", async (stack) => {
  const owner = new Owner(stack);
  stack.model.next(company("Acme"));
  const turn = await openStream(owner, "We are Acme");
  const { text } = await turn.ended;
  owner.threadId = turn.frames[0].custom_data.thread_id;
  const contents = async () => (await owner.history()).map(({ content }) => content);
  assert.deepEqual(await contents(), ["We are Acme", text]);
  const { message } = await owner.sync("interview");
  assert.deepEqual(await contents(), ["We are Acme", text, message.content]);

  await stack.sql("delete from messages where user_id = $1", [owner.id]);
  assert.deepEqual(await contents(), []);
  await stack.sql(
    `insert into messages (thread_id, id, user_id, type, content)
     select $1, gen_random_uuid(), $2, 'ai', n from generate_series(0, 1199) n`,
    [owner.threadId, owner.id],
  );
  const all = Array.from({ length: 1200 }, (_, index) => String(index));
  assert.deepEqual(await contents(), all);
  const paged = [];
  for (let more = true; more;) {
    const request = { thread_id: owner.threadId, limit: 500, before: paged[0]?.id };
    const page = await owner.expectOk("POST", "history", request);
    paged.unshift(...page.messages);
    more = page.has_more;
  }
  assert.deepEqual(paged.map(({ content }) => content), all);
});

test("leaving in mid-reply keeps the message and writes no draft, and a retry finishes it", async (stack) => {
  const owner = await askedForCompany(stack);
  const before = await owner.history();
  stack.model.next({ text: HALF, chunkSize: 4, end: "stall" }, company("Acme"));
  const turn = await openStream(owner, "Acme", { request_id: "r" });
  await waitFor(() => turn.frames.length >= 3);
  turn.disconnect();
  await stack.model.requests[0].closed;
  assert.equal(await endedAs(owner, "r"), "failed");
  assert.equal(await storedCompany(owner), "");

  const { text } = await streamed(owner, "Acme", { request_id: "r" });
  const added = (await owner.history()).slice(before.length);
  assert.deepEqual(added.map(({ content }) => content), ["Acme", text]);
  assert.equal(await storedCompany(owner), "Acme");
});

for (const [moment, text] of [["while the model is silent", ""], ["in mid-reply", HALF]]) {
  test(`Stop ${moment} closes the model's request and frees the thread`, async (stack) => {
    const owner = await askedForCompany(stack);
    stack.model.next({ text, end: "stall" }, company("Bolt"));
    const turn = await openStream(owner, "Acme", { request_id: "r" });
    const request = await modelWasCalled(stack);
    await waitFor(() => !text || turn.text());
    const stop = { thread_id: owner.threadId, request_id: "r" };
    assert.equal((await owner.expectOk("POST", "value-canvas-stream/stop", stop)).stopped, true);
    assert.equal(await storedCompany(owner), "");
    await owner.say("Bolt");
    await request.closed;
    const { error, last } = await turn.ended;
    assert.deepEqual([error.code, error.retryable, last], ["stopped", false, "[DONE]"]);
    assert.deepEqual([await endedAs(owner, "r"), await storedCompany(owner)], ["stopped", "Bolt"]);
  });
}

test("a Stop that reaches another worker ends the turn too, and a late Stop spares the next", async (stack) => {
  await using worker = startWorker(stack);
  const owner = await askedForCompany(worker);
  const stopElsewhere = (request_id: string) =>
    new ValueCanvasClient({ url: stack.url, apiKey: stack.secretKey, userId: owner.id })
      .stop({ thread_id: owner.threadId!, request_id });
  const { opened, open } = gate();
  stack.model.next({ text: HALF, end: "stall" }, { ...company("Bolt"), wait: opened });
  const first = await openStream(owner, "Acme", { request_id: "first" });
  const request = await modelWasCalled(stack);
  assert.equal((await stopElsewhere("first")).stopped, true);
  const second = await openStream(owner, "Bolt");
  assert.equal((await stopElsewhere("first")).stopped, false);
  open();
  assert.equal((await second.ended).error, undefined);
  await request.closed;
  assert.equal((await first.ended).error.code, "stopped");
  assert.equal(await storedCompany(owner), "Bolt");
});

const STALLS = [
  ["our deadline", { TURN_TIMEOUT_SECONDS: "2", MODEL_SILENCE_SECONDS: "600" }, "stall", "timeout"],
  ["the silence limit", { MODEL_SILENCE_SECONDS: "1" }, "stall", "silent"],
  ["a close with no finish reason", {}, "close", "cut_short"],
  ["a broken connection", {}, "reset", "cut_short"],
] as const;

for (const [name, settings, end, kind] of STALLS) {
  test(`${name} ends half a reply with an error frame, and saves none of it`, async (stack) => {
    const user = await stack.guest();
    const owner = await askedForCompany(stack, user);
    await using worker = startWorker(stack, settings);
    const onWorker = Object.assign(new Owner(worker, user), { threadId: owner.threadId });
    stack.model.fallback = { text: HALF, end };
    const { error, last } = await streamed(onWorker, "Acme", { request_id: "r" });
    assert.deepEqual([error.code, error.retryable, last], ["model_failed", true, "[DONE]"]);
    assert.deepEqual([error.thread_id, error.request_id], [owner.threadId, "r"]);
    assert.equal((await logged(stack, "model_failed")).kind, kind);
    const { content, custom_data } = (await owner.history()).at(-1);
    assert.deepEqual([content, custom_data.status], ["Acme", "failed"]);
    assert.equal(await storedCompany(owner), "");
  });
}

test("the client reads one text however the frames are split, and fails without [DONE]", async (stack) => {
  await using worker = startWorker(stack, { TURN_HEARTBEAT_SECONDS: "0.01" });
  const owner = await askedForCompany(worker);
  const { opened, open } = gate();
  stack.model.next({ ...company("Acme", `Café 你好 🚀. ${REPLY}`), wait: opened, gapMs: 20 });
  const turn = await openStream(owner, "Acme");
  await waitFor(() => turn.frames.some((frame) => frame.ping));
  open();
  await turn.ended;
  const stored = (await owner.history()).at(-1).content;
  assert.match(stored, /Café 你好 🚀/);

  async function readByteByByte(frames: unknown[], lineEnd: string) {
    const wire = frames.map((frame) =>
      `data: ${typeof frame === "string" ? frame : JSON.stringify(frame)}${lineEnd}${lineEnd}`
    );
    const bytes = Array.from(
      new TextEncoder().encode(wire.join("")),
      (byte) => Uint8Array.of(byte),
    );
    const fetch = () => Promise.resolve(new Response(ReadableStream.from(bytes)));
    const client = new ValueCanvasClient({ url: worker.url, apiKey: "key", retries: 0, fetch });
    const events = await Array.fromAsync(client.stream({ message: "Acme" }));
    return events.map((event) => event.type === "text" ? event.text : "").join("");
  }
  for (const lineEnd of ["\n", "\r\n"]) {
    assert.equal(await readByteByByte(turn.frames, lineEnd), stored);
  }
  await assert.rejects(readByteByByte(turn.frames.slice(0, -1), "\n"), { name: "ConnectionError" });
});
