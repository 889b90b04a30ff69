/** The calls that nobody watches. */
import assert from "node:assert/strict";
import { ANSWERS } from "../support/answers.ts";
import { stackTests } from "../support/stack.ts";
import { askedForCompany, company, gate } from "../support/turns.ts";
import { startWorker } from "../support/worker.ts";
import { newCanvas } from "../features/support.ts";

const test = stackTests({ model: true });

const BIO = "I plan refits.";
/** An answer for any of the three tools. */
const json = {
  fields: [{ passage: "Ada", field: "interview.name", value: "Ada" }],
  reactions: [{ field: "prize.statement", reaction: "Really?" }],
  text: BIO,
};

test("V9 import, review and copy are not streamed, and the next turn still is", async (stack) => {
  await using worker = startWorker(stack);
  const { tools, id } = await newCanvas(worker, ANSWERS);
  stack.model.next({ json }, { json }, { json }, company("Acme"));
  assert.equal((await tools.import(id, { text: "I am Ada" })).fields[0].value, "Ada");
  assert.match((await tools.review(id)).findings[0].message, /Really\?/);
  assert.equal((await tools.writeCopy(id, "bio")).text, BIO);
  await (await askedForCompany(worker)).say("Acme");
  assert.deepEqual(stack.model.requests.map(({ body }) => [body.stream, body.stream_options]), [
    ...Array(3).fill([false, undefined]),
    [true, { include_usage: true }],
  ]);
});

test("V9 the silence that ends a turn does not end a call that is not streamed", async (stack) => {
  await using worker = startWorker(stack, { MODEL_SILENCE_SECONDS: "0.05" });
  const { tools, id } = await newCanvas(worker, ANSWERS);
  const owner = await askedForCompany(worker);
  const { opened, open } = gate();
  const called = gate();
  stack.model.next(() => {
    called.open();
    return { json, wait: opened };
  }, { deltas: [], end: "stall" });
  const written = tools.writeCopy(id, "bio");
  await called.opened;
  assert.match((await owner.send("Acme")).body.error.message, /stopped answering/);
  open();
  assert.equal((await written).text, BIO);
});

test("V9 a broken answer is tried again, and a cut or refused one is not kept", async (stack) => {
  const { tools, id, piece } = await newCanvas(stack, ANSWERS);
  stack.model.next({ json, finishReason: "length" }, { deltas: [{ refusal: "No" }] });
  await assert.rejects(tools.writeCopy(id, "bio"), /ran past its length limit/);
  await assert.rejects(tools.writeCopy(id, "bio"), /declined to answer/);
  assert.equal((await piece("bio")).text, null);
  stack.model.next({ json, end: "close" }, { json, end: "reset" }, { json });
  assert.equal((await tools.writeCopy(id, "bio")).text, BIO);
  assert.equal(stack.model.requests.length, 5);
});

test("V9 a server that streams although it was not asked to is still read", async (stack) => {
  const { tools, id } = await newCanvas(stack, ANSWERS);
  const chunk = { choices: [{ delta: { content: JSON.stringify(json) } }] };
  stack.model.next({ raw: [`data: ${JSON.stringify(chunk)}\n\n`, "data: [DONE]\n\n"] });
  assert.equal((await tools.writeCopy(id, "bio")).text, BIO);
});
