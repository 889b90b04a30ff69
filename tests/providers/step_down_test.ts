/** Servers that refuse part of a request, under the default limits. */
import assert from "node:assert/strict";
import * as z from "zod";
import { strictJsonSchema } from "../../shared/model/json_schema.ts";
import { ANSWERS } from "../support/answers.ts";
import type { Step } from "../support/mock_model.ts";
import { stackTests, type TestStack } from "../support/stack.ts";
import { askedForCompany, company, storedCompany } from "../support/turns.ts";
import { startWorker } from "../support/worker.ts";
import { newCanvas } from "../features/support.ts";

const test = stackTests({ model: true });

const BOUND = /"((min|max)(imum|Items|Length|Properties)|exclusiveM\w+|multipleOf)":/;
const refusal = (status: number, message: string, more = {}): Step => ({
  status,
  body: { error: { message, ...more } },
});
const NO_FORMAT = refusal(400, 'Unknown name "response_format"');
const NO_OPTIONS: Step = {
  status: 422,
  body: { detail: [{ type: "extra_forbidden", loc: ["body", "stream_options"] }] },
};

/** Takes a turn that must succeed, and says what each of its requests held. */
async function turnOn(stack: TestStack, worker: ReturnType<typeof startWorker>) {
  const owner = await askedForCompany(worker);
  stack.model.requests.length = 0;
  await owner.say("Acme");
  assert.equal(await storedCompany(owner), "Acme");
  return stack.model.requests.map(({ body }) =>
    [
      body.response_format?.type ?? "text",
      ...body.stream_options ? ["usage"] : [],
      ...JSON.stringify(body).includes("prompt_cache") ? ["cache"] : [],
    ].join("+")
  );
}

Deno.test("V1 a schema loses every bound, and keeps a property that is named like one", () => {
  const schema = z.object({
    minimum: z.int().min(0).max(5).nullable(),
    list: z.array(z.object({ text: z.string().min(1).max(9) })).min(1).max(3),
    share: z.number().gt(0).lt(1).multipleOf(0.1),
  });
  const { properties: { minimum, ...rest } } = strictJsonSchema(schema);
  assert.deepEqual(minimum, { type: ["integer", "null"] });
  assert.deepEqual(rest.list.items.properties, { text: { type: "string" } });
  assert.doesNotMatch(JSON.stringify(rest), BOUND);
});

test("V1 the coach, import, review and copy send schemas with no bounds", async (stack) => {
  const { tools, id } = await newCanvas(stack, ANSWERS);
  const reactions = [{ field: "prize.statement", reaction: "Really?" }];
  stack.model.next(company("Acme"));
  stack.model.fallback = { json: { fields: [], reactions, text: "I plan refits." } };
  await (await askedForCompany(stack)).say("Acme");
  await tools.import(id, { text: "Some notes" });
  await tools.review(id);
  await tools.writeCopy(id, "bio");
  const schemas = stack.model.requests.map(({ body }) => body.response_format.json_schema.schema);
  assert.equal(schemas.length, 4);
  assert.doesNotMatch(JSON.stringify(schemas), BOUND);
  assert.doesNotMatch(JSON.stringify(schemas), /"(?:default|\$ref|oneOf|allOf)":/);
});

test("V1 a server without JSON schemas gets a looser format, and is not asked again", async (stack) => {
  await using worker = startWorker(stack);
  stack.model.fallback = ({ body }) => body.response_format ? NO_FORMAT : company("Acme");
  assert.deepEqual(await turnOn(stack, worker), [
    "json_schema+usage",
    "json_object+usage",
    "text+usage",
  ]);
  assert.match(stack.model.requests[1].prompt, /JSON/);
  assert.deepEqual(await turnOn(stack, worker), ["text+usage"]);
});

test("V1 a 400 that names no cause steps the format down", async (stack) => {
  await using worker = startWorker(stack);
  const raw = '{"error":{"message":"The compiled grammar is too large"}}';
  stack.model.next(refusal(400, "Provider returned error", { metadata: { raw } }), company("Acme"));
  assert.deepEqual(await turnOn(stack, worker), ["json_schema+usage", "json_object+usage"]);
});

test("V1 a 400 that no step cures leaves the worker as it was", async (stack) => {
  await using worker = startWorker(stack, { MODEL_CACHE_BREAKPOINTS: "openai" });
  stack.model.fallback = refusal(400, "No");
  assert.equal((await (await askedForCompany(worker)).send("Acme")).status, 502);
  stack.model.fallback = company("Acme");
  assert.deepEqual(await turnOn(stack, worker), ["json_schema+usage+cache"]);
});

test("V4 stream_options is dropped for good, and the format is kept", async (stack, t) => {
  const refusals: [string, Step, number][] = [
    ["a 422 that names it", NO_OPTIONS, 2],
    ["a 422 that does not", refusal(422, "Unprocessable"), 2],
    ["a 400 that does not", refusal(400, "Bad request"), 4],
  ];
  for (const [name, step, requests] of refusals) {
    await t.step(name, async () => {
      await using worker = startWorker(stack);
      stack.model.fallback = ({ body }) => body.stream_options ? step : company("Acme");
      assert.equal((await turnOn(stack, worker)).length, requests);
      assert.deepEqual(await turnOn(stack, worker), ["json_schema"]);
    });
  }
});

test("V1 V4 every step down fits in one turn, with room left for a repair", async (stack) => {
  await using worker = startWorker(stack, { MODEL_CACHE_BREAKPOINTS: "openai" });
  const answers = [{ text: "Prose" }];
  stack.model.fallback = ({ body }) => {
    if (body.stream_options) return NO_OPTIONS;
    if (body.prompt_cache_options) return refusal(400, "prompt_cache_options is not supported");
    return body.response_format ? NO_FORMAT : answers.shift() ?? company("Acme");
  };
  assert.deepEqual(await turnOn(stack, worker), [
    "json_schema+usage+cache",
    "json_schema+cache",
    "json_schema",
    "json_object",
    "text",
    "text",
  ]);
});
