import assert from "node:assert/strict";
import { EventSchemas } from "@ag-ui/core/schemas";
import { agUiState } from "../../shared/contract/ag_ui.ts";
import { stackTests, waitFor } from "../support/stack.ts";
import { agentFor, clientFor, runAgent } from "./transports.ts";

const test = stackTests({ model: true, env: { TURN_HEARTBEAT_SECONDS: "0.05" } });

const SAVES_NAME = {
  actions: [{ type: "set_field", field: "name", value: "Odile Varga" }],
  reply: "Good to meet you.",
  usage: { prompt_tokens: 120, completion_tokens: 30 },
};
const HALF_A_REPLY = '{"actions":[],"asks":null,"reply":"Good to meet you. I was about';

function asking(content: unknown = "I am Odile Varga", id = "m1") {
  return { initialMessages: [{ id, role: "user", content }] };
}

const roles = (agent) => agent.messages.map(({ role }) => role);

test("a run has text, a save with its result, state before and after, and usage", async (stack) => {
  const agent = agentFor(stack, await stack.guest(), asking());
  stack.model.next(SAVES_NAME);
  const { events, types, result } = await runAgent(agent, { runId: "run 1" });

  assert.deepEqual(types.filter((type, index) => type !== types[index - 1]), [
    ...["RUN_STARTED", "STATE_SNAPSHOT"],
    ...["TEXT_MESSAGE_START", "TEXT_MESSAGE_CONTENT", "TEXT_MESSAGE_END"],
    ...["TOOL_CALL_START", "TOOL_CALL_ARGS", "TOOL_CALL_END", "TOOL_CALL_RESULT"],
    ...["STATE_SNAPSHOT", "RUN_FINISHED"],
  ]);
  for (const event of events) EventSchemas.parse(event);
  for (const { threadId, runId } of [events[0], events.at(-1)]) {
    assert.deepEqual([threadId, runId], [agent.threadId, "run 1"]);
  }
  const { model } = stack.model.requests[0].body;
  assert.deepEqual(events.at(-1).usage, [
    { model, inputTokens: 120, outputTokens: 30, totalTokens: 150 },
  ]);

  const [before, after] = [events[1].snapshot, agUiState.parse(agent.state)];
  assert.deepEqual([before.sections[0].fields.name, after.sections[0].fields.name], [
    "",
    "Odile Varga",
  ]);
  const [, reply, saved] = agent.messages;
  assert.deepEqual(reply.metadata, result);
  assert.equal(reply.toolCalls[0].function.name, "save_section");
  assert.equal(saved.toolCallId, reply.toolCalls[0].id);
  assert.deepEqual(JSON.parse(saved.content), {
    section_id: "interview",
    version: after.sections[0].version,
  });
});

test("a run with no message greets, and on a known thread restores it", async (stack) => {
  const user = await stack.guest();
  const threadId = "my thread/1";
  const agent = agentFor(stack, user, { threadId });
  await runAgent(agent);
  assert.deepEqual(roles(agent), ["assistant"]);
  agent.addMessage({ id: "m1", role: "user", content: "I am Odile Varga" });
  stack.model.next(SAVES_NAME);
  await runAgent(agent);
  agent.addMessage({ id: "m2", role: "user", content: "Pain", metadata: { payload: "vc:go:icp" } });
  await runAgent(agent);
  const history = () => clientFor(stack, user).history({ thread_id: threadId });
  const { messages } = await history();
  assert.equal(messages.at(-1).custom_data.section.id, "icp");

  const reloaded = agentFor(stack, user, { threadId });
  const texts = (list) => list.map(({ content }) => content);
  await runAgent(reloaded);
  assert.deepEqual(texts(reloaded.messages), texts(messages));
  assert.deepEqual(reloaded.messages.at(-1).metadata, messages.at(-1).custom_data);
  assert.deepEqual(reloaded.state, agent.state);

  // Its newest user message, a button, has been answered, so this is a replay.
  await runAgent(reloaded);
  assert.deepEqual(texts(reloaded.messages), texts(messages));
  assert.deepEqual((await history()).messages, messages);
});

test("a failure is a RUN_ERROR, and the retry replaces the half-written reply", async (stack) => {
  const agent = agentFor(stack, await stack.guest(), asking());
  stack.model.next({ text: HALF_A_REPLY, end: "reset" }, SAVES_NAME);
  const { code, metadata } = (await runAgent(agent)).events.at(-1);
  assert.deepEqual([code, metadata.retryable], ["model_failed", true]);
  assert.deepEqual(roles(agent), ["user", "assistant"]);

  await runAgent(agent);
  assert.deepEqual(roles(agent), ["user", "assistant", "tool"]);
  assert.doesNotMatch(agent.messages[1].content, /I was about/);
});

test("a failure before any text leaves no empty message", async (stack) => {
  const agent = agentFor(stack, await stack.guest(), asking());
  stack.model.next({ status: 401 });
  assert.deepEqual((await runAgent(agent)).types, ["RUN_STARTED", "STATE_SNAPSHOT", "RUN_ERROR"]);
});

test("heartbeats pass the client, and abortRun cancels the model call", async (stack) => {
  const user = await stack.guest();
  let wire = "";
  const watch = async (...args) => {
    const response = await fetch(...args);
    const decoder = new TextDecoder();
    const tap = new TransformStream({
      transform(bytes, stream) {
        wire += decoder.decode(bytes);
        stream.enqueue(bytes);
      },
    });
    return new Response(response.body.pipeThrough(tap), response);
  };
  const agent = agentFor(stack, user, { ...asking(), fetch: watch });
  stack.model.next({ text: HALF_A_REPLY, end: "stall" });
  const running = runAgent(agent);
  await waitFor(() => /Good to meet[^]*\n: ping\n\n: ping\n/.test(wire));
  agent.abortRun();
  await running;
  await stack.model.requests[0].closed;
  const { messages } = await clientFor(stack, user).history({ thread_id: agent.threadId });
  assert.deepEqual(messages.map(({ content }) => content), ["I am Odile Varga"]);
});

test("thread and message ids belong to one user and one thread", async (stack) => {
  const [one, other] = [await stack.guest(), await stack.guest()];
  const threads = new Set();
  const start = async (user, threadId) => {
    const agent = agentFor(stack, user, { threadId, ...asking("Hello") });
    const { result } = await runAgent(agent, { forwardedProps: { coach: "worksheet" } });
    threads.add(result.thread_id);
    return result.thread_id;
  };
  const uuid = await start(one, "a");
  await start(one, "b");
  await start(other, "a");
  await start(other, uuid);
  assert.equal(threads.size, 4);
});

test("only the newest user message's text reaches the model", async (stack) => {
  const parts = [{ type: "text", text: "I am" }, { type: "text", text: "Odile Varga" }];
  const agent = agentFor(stack, await stack.guest(), {
    initialState: { note: "PLANTED" },
    initialMessages: [
      ...["system", "user", "assistant"].map((role) => ({ id: role, role, content: "PLANTED" })),
      { id: "m1", role: "user", content: parts },
    ],
  });
  stack.model.next(SAVES_NAME);
  const context = [{ description: "note", value: "PLANTED" }];
  const { result } = await runAgent(agent, { context, forwardedProps: { doc_id: "mine" } });
  assert.equal(result.doc_id, "mine");
  assert.match(stack.model.requests[0].prompt, /I am(\n|\\n)Odile Varga/);
  assert.doesNotMatch(stack.model.requests[0].prompt, /PLANTED/);
});

test("what can be refused is an HTTP error that names the cause", async (stack) => {
  const user = await stack.guest();
  using restore = new DisposableStack();
  // The client prints each refusal with a stack trace.
  restore.adopt(console.error, (print) => console.error = print);
  console.error = () => {};
  const image = { type: "image", source: { type: "data", value: "AA==", mimeType: "image/png" } };
  for (
    const [options, status, cause] of [
      [{ ...asking(), headers: {} }, 401, /access token/],
      [asking([image]), 400, /text only/],
      [asking(" "), 400, /must not be empty/],
      [asking("x".repeat(20_001)), 413, /20,000 characters/],
      [{ ...asking(), threadId: "x".repeat(257) }, 400, /^threadId/],
    ]
  ) {
    await assert.rejects(runAgent(agentFor(stack, user, options)), (error) => {
      assert.equal(error.status, status);
      assert.match(error.payload.error.message, cause);
      return true;
    });
  }
  assert.deepEqual(await clientFor(stack, user).listDocuments(), []);
});
