import assert from "node:assert/strict";
import { stackTests, waitFor } from "../support/stack.ts";
import { callProbe, PROBE } from "./probe.ts";

const test = stackTests({ ...PROBE, functionCopies: 2, env: { A_SETTING: "on" } });

test("functions first called at the same moment each get their own handler", async (stack) => {
  const names = ["probe", "probe", "second", "second"];
  const answers = await Promise.all(
    names.map(async (name) => (await fetch(`${stack.url}/functions/v1/${name}`)).text()),
  );
  assert.deepEqual(answers.map((text) => text === "second"), [false, false, true, true]);
});

test("a function sees its hosted path, the body, its settings and the keys", async (stack) => {
  const { path, body, env } = await callProbe(stack, "/a%2Fb?x=1", { method: "PUT", body: "é" });
  assert.deepEqual([path, body], ["/probe/a%2Fb?x=1", "é"]);
  assert.equal(env.A_SETTING, "on");
  assert.equal(env.SUPABASE_URL, stack.url);
  assert.deepEqual(JSON.parse(env.SUPABASE_SECRET_KEYS), { default: stack.secretKey });
  assert.equal(env.DO_NOT_TRACK, undefined, "the parent's other variables are not inherited");
});

test("an unknown function is a 404 that lists the known ones", async (stack) => {
  const response = await fetch(`${stack.url}/functions/v1/missing`);
  assert.equal(response.status, 404);
  assert.match((await response.json()).error.message, /probe, second/);
});

test("a stream is not buffered, and is cancelled when its client leaves", async (stack) => {
  const reader = (await fetch(`${stack.url}/functions/v1/probe/endless`)).body!.getReader();
  assert.equal(new TextDecoder().decode((await reader.read()).value), "data: first\n\n");
  await reader.cancel();
  await waitFor(() => stack.logs.includes("stream cancelled"));
  assert.deepEqual(stack.logs, ["stream cancelled"]);
});

test("a client that leaves before the answer aborts the function's request", async (stack) => {
  const client = new AbortController();
  const call = callProbe(stack, "/wait", { signal: client.signal });
  await waitFor(() => stack.logs.includes("waiting"));
  client.abort();
  await assert.rejects(call);
  await waitFor(() => stack.logs.includes("request aborted"));
});

test("a request body reaches the function before it has ended", async (stack) => {
  const body = new ReadableStream({ start: (s) => s.enqueue(new TextEncoder().encode("[1]")) });
  assert.deepEqual(await callProbe(stack, "/first-chunk", { method: "POST", body }), [1]);
});

test("a function's early refusal of a large body reaches the client", async (stack) => {
  const body = new Uint8Array(8_000_000);
  for (let attempt = 0; attempt < 20; attempt++) {
    const response = await fetch(`${stack.url}/functions/v1/probe/refuse`, {
      method: "POST",
      body,
    });
    assert.deepEqual([response.status, await response.text()], [413, "8000000"]);
  }
});

test("copies take requests in turn, and killed ones are replaced", async (stack) => {
  const answering = async () => [(await callProbe(stack)).pid, (await callProbe(stack)).pid].sort();
  const before = stack.functionPids();
  assert.deepEqual(await answering(), before.toSorted());

  const stream = await fetch(`${stack.url}/functions/v1/probe/endless`);
  const unanswered = callProbe(stack, "/wait");
  await waitFor(() => stack.logs.includes("waiting"));
  for (const pid of before) Deno.kill(pid, "SIGKILL");
  await assert.rejects(stream.text(), "a cut stream must not look complete");
  assert.equal((await unanswered).error.retryable, true);

  await waitFor(() => stack.functionPids().filter((pid) => !before.includes(pid)).length === 2);
  assert.deepEqual(await answering(), stack.functionPids().sort());
});
