/** The short paths at the root, called as a trusted back end with its own user ids. */
import assert from "node:assert/strict";
import { stackTests, type TestStack } from "../support/stack.ts";

const test = stackTests({ model: true });
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const user_id = "some-unique-user-id";
const message = "I'm a consultant for tech startups.";
const reply = "Startups keep you busy. What is your name?";

function call(stack: TestStack, path: string, body?: object) {
  stack.model.fallback = { asks: ["interview.name"], reply, chunkSize: 5 };
  return fetch(stack.url + path, {
    method: body ? "POST" : "GET",
    headers: { "Content-Type": "application/json", apikey: stack.secretKey },
    body: JSON.stringify(body),
  });
}

function assertAiMessage(output) {
  assert.equal(output.type, "ai");
  assert.equal(typeof output.content, "string");
  assert.deepEqual([output.tool_calls, output.tool_call_id], [[], null]);
  assert.match(output.run_id, UUID);
  assert.equal(typeof output.response_metadata, "object");
  assert.equal(typeof output.custom_data, "object");
}

test("invoke, history and section_states answer in their documented shapes", async (stack) => {
  const first = await (await call(stack, "/value-canvas/invoke", { message, user_id })).json();
  const { thread_id } = first;
  assertAiMessage(first.output);
  assert.match(thread_id, UUID);
  assert.equal(first.user_id, user_id);

  const next = await call(stack, "/value-canvas/invoke", { message: "Hi!", user_id, thread_id });
  const second = await next.json();
  assert.equal(second.thread_id, thread_id);

  const { messages } = await (await call(stack, "/history", { thread_id })).json();
  assert.deepEqual(messages.map(({ type, content }) => [type, content]), [
    ["human", message],
    ["ai", first.output.content],
    ["human", "Hi!"],
    ["ai", second.output.content],
  ]);

  const query = new URLSearchParams({ user_id, thread_id });
  const sync = await (await call(stack, `/section_states/value-canvas/interview?${query}`)).json();
  assert.equal(sync.success, true);
  assertAiMessage(sync.message);
  const { section_id, status, score, draft } = sync.section;
  assert.deepEqual([section_id, status, score, draft], ["interview", "in_progress", null, null]);
});

test("a client that appends every frame's content shows the reply exactly once", async (stack) => {
  const response = await call(stack, "/value-canvas/stream", { message, user_id });
  assert.equal(response.headers.get("Content-Type"), "text/event-stream");
  const data = (await response.text()).split("\n\n").slice(0, -1)
    .map((frame) => frame.replace(/^data: /, ""));
  assert.equal(data.pop(), "[DONE]");
  const frames = data.map((json) => JSON.parse(json));
  frames.forEach(assertAiMessage);
  assert.ok(frames.length > 4, "the reply comes in pieces");

  const shown = frames.map(({ content }) => content).join("");
  const { thread_id } = frames[0].custom_data;
  const { messages } = await (await call(stack, "/history", { thread_id })).json();
  assert.equal(shown, messages[1].content);
  assert.equal(shown.split(reply).length, 2);
  assert.deepEqual([frames[0].content, frames.at(-1).content], ["", ""]);
  assert.deepEqual(frames.at(-1).custom_data, messages[1].custom_data);
});

test("a null or empty thread_id starts a thread, and an integer user_id is text", async (stack) => {
  for (const thread_id of [null, ""]) {
    const response = await call(stack, "/value-canvas/invoke", { message, user_id: 7, thread_id });
    const body = await response.json();
    assert.match(body.thread_id, UUID);
    assert.equal(body.user_id, "7");
  }
});

test("a request that cannot be served is refused with its cause", async (stack) => {
  const thread_id = crypto.randomUUID();
  const refusals = [
    ["/value-canvas/invoke", { message }, 400, /user_id is required/],
    ["/value-canvas/invoke", { user_id }, 400, /message is required/],
    ["/value-canvas/invoke", { message, user_id, doc_id: "a b" }, 400, /doc_id must be/],
    ["/value-canvas/invoke", { message: "vc:go:nowhere", user_id }, 400, /button/],
    ["/value-canvas/stream", { message, user_id, thread_id }, 404, /no thread/],
    ["/value-canvas/stream", undefined, 405, /POST/],
    ["/history", {}, 400, /thread_id is required/],
    [`/section_states/other/icp?user_id=a&thread_id=${thread_id}`, undefined, 404, /agent/],
    [`/section_states/value-canvas/icp?user_id=a&thread_id=${thread_id}`, undefined, 404, /thread/],
  ] as const;
  const count = () => stack.sql("select count(*) from messages");
  const before = await count();
  for (const [path, body, status, cause] of refusals) {
    const response = await call(stack, path, body);
    assert.equal(response.status, status, path);
    assert.match((await response.json()).error.message, cause);
  }
  assert.deepEqual(await count(), before);
  assert.equal(stack.model.requests.length, 0);
});
