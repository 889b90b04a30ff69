/** The shapes in which compatible servers send a good answer. */
import assert from "node:assert/strict";
import * as fc from "fast-check";
import type { Owner } from "../support/api.ts";
import type { Step } from "../support/mock_model.ts";
import { stackTests } from "../support/stack.ts";
import { askedForCompany, company, REPLY, storedCompany, streamed } from "../support/turns.ts";

const test = stackTests({ model: true });

const OUTPUT = company("Acme");
const JSON_TEXT = JSON.stringify(OUTPUT);
const frame = (chunk: unknown) => `data: ${JSON.stringify(chunk)}\n\n`;
const delta = (content: string, finish_reason: unknown = null) =>
  frame({ choices: [{ delta: { content }, finish_reason }] });
const STOP = frame({ choices: [{ delta: {}, finish_reason: "stop" }] });

async function assertShowsOnly(owner: Owner, reply: string) {
  const { text, error } = await streamed(owner, "Acme");
  assert.equal(error, undefined);
  assert.ok(text.startsWith(reply), text);
  assert.doesNotMatch(text, /secret|think|```|[{}]/);
  assert.equal((await owner.history()).at(-1).content, text);
  assert.equal(await storedCompany(owner), "Acme");
}

const SHAPES: Record<string, Step> = {
  "a code fence": { text: `\`\`\`json\n${JSON_TEXT}\n\`\`\`` },
  "thinking split across chunks": { text: `<think>{secret}</think>${JSON_TEXT}`, chunkSize: 3 },
  "a closing think tag alone": { text: `A secret.\n</think>\n\n${JSON_TEXT}` },
  "thinking in its own fields": {
    deltas: [{ reasoning: "secret", content: null }, { reasoning_content: "secret" }, JSON_TEXT],
  },
  "prose around the object": { text: `Here is the secret: ${JSON_TEXT} Done.` },
  "keys reversed": { json: Object.fromEntries(Object.entries(OUTPUT).reverse()) },
  "the reply between the other keys": { json: { asks: OUTPUT.asks, reply: REPLY, ...OUTPUT } },
  "comment lines": { raw: [": PROCESSING\n\n", delta(JSON_TEXT), ": secret\n\n", STOP] },
  "an empty finish reason on the way": { raw: [delta(JSON_TEXT, ""), STOP] },
  "a stream labelled as JSON": { text: JSON_TEXT, headers: { "content-type": "application/json" } },
  "a link that breaks after the finish": { raw: [delta(JSON_TEXT), STOP, 50], end: "reset" },
  "an event over two lines": { raw: [delta(JSON_TEXT).replace(":[", ":\ndata: ["), STOP] },
  "V3 a finish reason of eos": { text: JSON_TEXT, finishReason: "eos" },
  "V3 no finish reason before [DONE]": { raw: [delta(JSON_TEXT), "data: [DONE]"] },
  "V3 plain JSON in place of a stream": {
    status: 200,
    body: { choices: [{ message: { content: JSON_TEXT }, finish_reason: "stop" }] },
  },
  "V3 plain JSON labelled as a stream, with no finish reason": {
    raw: ["\n \n", 0, JSON.stringify({ choices: [{ message: { content: JSON_TEXT } }] }, null, 2)],
  },
  "V5 content as a list of parts": {
    deltas: [
      { content: [{ type: "thinking", thinking: [{ type: "text", text: "secret" }] }] },
      {
        content: [JSON_TEXT.slice(0, 9), JSON_TEXT.slice(9)].map((text) => ({
          type: "text",
          text,
        })),
      },
    ],
  },
};

test("only the reply is shown", async (stack, t) => {
  for (const [name, step] of Object.entries(SHAPES)) {
    await t.step(name, async () => {
      stack.model.reset();
      stack.model.next(step);
      await assertShowsOnly(await askedForCompany(stack), REPLY);
    });
  }
});

test("output that does not validate changes no draft and no status", async (stack) => {
  const owner = await askedForCompany(stack);
  const before = await owner.section("interview");
  const invalid = [
    "I saved the secret.",
    `<think>${JSON_TEXT}`,
    JSON.stringify({ ...OUTPUT, actions: "secret" }),
    JSON.stringify({ ...OUTPUT, reply: ["secret"] }),
    "",
  ];
  for (const text of invalid) {
    stack.model.fallback = { text };
    const turn = await streamed(owner, "Acme");
    assert.deepEqual([turn.text, turn.error?.code], ["", "model_failed"], text);
  }
  assert.deepEqual(await owner.section("interview"), before);
});

test("a provider's bytes can be split anywhere", async (stack) => {
  const reply = `Café 你好 🚀. ${REPLY}`;
  // One delta ends in the middle of the emoji.
  const deltas = JSON.stringify(company("Acme", reply)).split(/(?<=\ud83d)/).map((part) =>
    delta(part)
  );
  assert.equal(deltas.length, 2);
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 9 }), fc.boolean(), async (size, crlf) => {
      const wire = [deltas[0], ": ping\n\n", deltas[1], STOP].join("");
      const bytes = new TextEncoder().encode(crlf ? wire.replaceAll("\n", "\r\n") : wire);
      const raw = [];
      for (let at = 0; at < bytes.length; at += size) raw.push(bytes.slice(at, at + size), 0);
      stack.model.next({ raw });
      await assertShowsOnly(await askedForCompany(stack), reply);
    }),
    { seed: 13, numRuns: 5, examples: [[1, true], [1, false]] },
  );
});

test("chunks with no choices or no delta pass, and the usage after them is recorded", async (stack) => {
  const owner = await askedForCompany(stack);
  const usage = { prompt_tokens: 321, completion_tokens: 45 };
  stack.model.next({
    raw: [
      frame({ choices: [], prompt_filter_results: [] }),
      frame({}),
      delta(JSON_TEXT),
      STOP,
      frame({ choices: [{ finish_reason: null, content_filter_results: {} }] }),
      frame({ choices: [], usage }),
      "data: [DONE]\n\n",
    ],
  });
  await assertShowsOnly(owner, REPLY);
  const recorded = await stack.sql(
    "select prompt_tokens::int, completion_tokens::int from daily_usage where user_id = $1",
    [owner.id],
  );
  assert.deepEqual(recorded, [usage]);
});

test("every request is one system message, then user and assistant by turns", async (stack) => {
  const owner = await askedForCompany(stack);
  stack.model.next({ status: 401 }, { status: 401 }, { text: "Prose" });
  stack.model.fallback = { reply: "I see." };
  for (const message of ["First try", "Second try"]) await owner.send(message);
  for (const section of ["interview", "icp", "prize"]) {
    await owner.say(`Some words about the ${section}`);
    await owner.sync(section);
  }
  assert.equal(stack.model.requests.length, 6);
  for (const { body } of stack.model.requests) {
    assert.match(body.messages.map(({ role }) => role).join(), /^system,user(,assistant,user)*$/);
  }
});
