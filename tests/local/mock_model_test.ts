import assert from "node:assert/strict";
import OpenAI from "openai";
import { type MockModel, startMockModel } from "../support/mock_model.ts";
import { startTestStack } from "../support/stack.ts";

function ask(model: MockModel) {
  return new OpenAI({ baseURL: model.url, apiKey: "key", maxRetries: 0 }).chat.completions
    .stream({ model: "any", messages: [{ role: "user", content: "Hello" }] });
}

Deno.test("the mock model plays its queue and then its fallback to the real SDK", async () => {
  await using model = await startMockModel(({ prompt }) => ({
    text: `${prompt} 😀`,
    chunkSize: 1,
  }));
  model.next({ reply: "Hi" }, { status: 429 }, { text: "cut", end: "close" }, {
    text: "cut",
    end: "reset",
  });
  const { choices, usage } = await ask(model).finalChatCompletion();
  assert.equal(choices[0].message.content, '{"actions":[],"asks":[],"reply":"Hi"}');
  assert.equal(usage?.prompt_tokens, 2);
  await assert.rejects(ask(model).finalContent(), OpenAI.RateLimitError);
  await assert.rejects(ask(model).finalContent(), /finish_reason/);
  await assert.rejects(ask(model).finalContent(), /terminated|connection/i);
  assert.equal(await ask(model).finalContent(), "Hello 😀");
  assert.equal(model.requests[0].aborted, false);
});

Deno.test("the mock model notices a caller who leaves", async () => {
  await using model = await startMockModel({ text: "Thinking", end: "stall" });
  for await (const _chunk of ask(model)) break;
  await model.requests[0].closed;
  assert.equal(model.requests[0].aborted, true);
});

Deno.test("a test stack refuses a key that has no loopback server to go to", async () => {
  await assert.rejects(startTestStack({ env: { OPENAI_API_KEY: "key" } }), /must be on 127.0.0.1/);
});
