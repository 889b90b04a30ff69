/** How each provider is known to fail, and what the user and the operator are then told. */
import assert from "node:assert/strict";
import { readSettings } from "../../shared/base/settings.ts";
import type { Step } from "../support/mock_model.ts";
import { stackTests } from "../support/stack.ts";
import { askedForCompany, company, logged, storedCompany } from "../support/turns.ts";
import { startWorker } from "../support/worker.ts";

const test = stackTests({ model: true });

/** Providers quote the key and the prompt in their messages. */
const QUOTED = "sk-mock-key Zebracorn";
const refusal = (status: number, error: object, headers = {}): Step => ({
  status,
  headers,
  body: { error: { message: QUOTED, ...error } },
});
const gemini = (code: number, message: string): Step => ({
  status: code,
  body: [{ error: { code, message: `${message} ${QUOTED}` } }],
});
const inStream = (error: object): Step => ({ raw: [`data: ${JSON.stringify({ error })}\n\n`] });
const VALID = { json: company("Zebracorn") };

/** What happens, the answer, the kind that is logged, and how many calls are made. */
const FAILURES: [string, Step, string, number][] = [
  ["a wrong key", refusal(401, { code: "invalid_api_key" }), "wrong_key", 1],
  ["Gemini's wrong key", gemini(400, "API key not valid."), "wrong_key", 1],
  ["an unknown model", refusal(404, {}), "unknown_model", 1],
  ["a model not allowed", refusal(403, { code: "model_not_found" }), "unknown_model", 1],
  ["no quota", refusal(429, { type: "insufficient_quota" }), "no_credit", 1],
  ["no balance", refusal(429, { code: "credit_balance_exhausted" }), "no_credit", 1],
  ["a spend limit", refusal(429, { code: "project_spend_limit_exceeded" }), "no_credit", 1],
  ["a usage limit", refusal(429, { code: "organization_usage_limit_exceeded" }), "no_credit", 1],
  ["OpenRouter's no credit", refusal(402, { code: 402 }), "no_credit", 1],
  ["Anthropic's no credit", refusal(400, { message: "Low credit balance" }), "no_credit", 1],
  ["no credit inside a stream", inStream({ code: 402, message: QUOTED }), "no_credit", 1],
  ["no credit inside a 200", refusal(200, { code: 402 }), "no_credit", 1],
  ["a prompt too long", refusal(400, { code: "context_length_exceeded" }), "prompt_too_long", 1],
  ["a refused setting", refusal(400, { param: "temperature" }), "bad_request", 1],
  ["V1 a 400 that nothing cures", refusal(400, {}), "unexplained", 6],
  [
    "V1 a cause in OpenRouter's metadata",
    refusal(400, { metadata: { raw: `{"error":{"message":"prompt is too long: ${QUOTED}"}}` } }),
    "prompt_too_long",
    1,
  ],
  [
    "V6 OpenAI's region",
    refusal(403, { code: "unsupported_country_region_territory" }),
    "region",
    1,
  ],
  [
    "V6 Gemini's region",
    gemini(400, "User location is not supported for the API use."),
    "region",
    1,
  ],
  [
    "V6 OpenRouter's moderation",
    refusal(403, {
      message: "This model requires moderation. Your input was flagged",
      metadata: { reasons: ["harassment"], flagged_input: QUOTED },
    }),
    "flagged",
    1,
  ],
  ["V6 a key's spend limit", refusal(403, { message: "Key limit exceeded" }), "no_credit", 1],
  ["V6 a wrong key as a 403", refusal(403, { message: "Invalid API key" }), "wrong_key", 1],
  ["V6 any other 403", { status: 403, body: `<p>Blocked ${QUOTED}` }, "forbidden", 1],
  ["a rate limit", refusal(429, { message: "See your billing page" }), "busy", 3],
  ["a long Retry-After", refusal(429, {}, { "retry-after": "60" }), "busy", 1],
  ["a server error", refusal(503, {}), "down", 3],
  ["an outage in a region", refusal(503, { message: "No capacity in your region" }), "down", 3],
  ["an error inside a stream", inStream({ message: QUOTED }), "down", 3],
  [
    "a web page",
    { status: 200, body: "<p>", headers: { "content-type": "text/html" } },
    "cut_short",
    3,
  ],
  ["a frame that is not JSON", { raw: [`data: {${QUOTED}\n\n`] }, "cut_short", 3],
  ["an error event", { raw: [`event: error\ndata: {"message":"${QUOTED}"}\n\n`] }, "down", 3],
  ["JSON that is no completion", { status: 200, body: { ok: true } }, "cut_short", 3],
  ["V3 valid output in a cut stream", { ...VALID, end: "close" }, "cut_short", 1],
  ["V3 a finish reason of error", { ...VALID, finishReason: "error" }, "down", 1],
  ["V3 Mistral's length limit", { ...VALID, finishReason: "model_length" }, "too_long", 1],
  [
    "V3 the length limit in plain JSON",
    { status: 200, body: { choices: [{ message: { content: "{" }, finish_reason: "length" }] } },
    "too_long",
    1,
  ],
  ["V3 the length limit", { ...VALID, finishReason: "length" }, "too_long", 1],
  [
    "endless whitespace",
    { text: " ".repeat(60_000), chunkSize: 10_000, end: "stall" },
    "too_long",
    1,
  ],
  ["a content filter", { ...VALID, finishReason: "content_filter" }, "refused", 1],
  ["a refusal", { deltas: [{ refusal: QUOTED }] }, "refused", 1],
  ["plain prose", { text: QUOTED }, "invalid_output", 2],
];

test("a provider's failure is a retryable 502, and the log says what to fix", async (stack, t) => {
  const owner = await askedForCompany(stack);
  for (const [name, step, kind, calls] of FAILURES) {
    await t.step(name, async () => {
      stack.model.reset();
      stack.model.fallback = step;
      await stack.exec("delete from private.rate_windows");
      stack.logs.length = 0;
      const { status, body } = await owner.send("Zebracorn");
      assert.deepEqual([status, body.error?.code, body.error?.retryable], [
        502,
        "model_failed",
        true,
      ]);
      assert.equal(stack.model.requests.length, calls);
      await logged(stack, "turn");
      const line = await logged(stack, "model_failed");
      assert.equal(line.kind, kind);
      assert.match(line.fix, /^(Check|Add|Raise|Use) /);
      assert.doesNotMatch(stack.logs.join() + JSON.stringify(body), /sk-mock-key|Zebracorn/);
    });
  }
  assert.equal(await storedCompany(owner), "");
});

test("a provider that drops every connection is logged as unreachable", async (stack) => {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  void Array.fromAsync(listener, (connection) => connection.close());
  const OPENAI_BASE_URL = `http://127.0.0.1:${listener.addr.port}/v1`;
  await using worker = startWorker(stack, { OPENAI_BASE_URL });
  assert.equal((await (await askedForCompany(worker)).send("Acme")).status, 502);
  assert.match(
    (await logged(stack, "model_failed")).fix,
    /OPENAI_BASE_URL, and that the functions/,
  );
});

test("a passing failure is retried within the turn", async (stack) => {
  const owner = await askedForCompany(stack);
  stack.model.next({ status: 500 }, { raw: [], end: "reset" }, company("Acme"));
  await owner.say("Acme");
  assert.equal(await storedCompany(owner), "Acme");
});

test("a request holds the portable fields, and others only when they are set", async (stack) => {
  stack.model.fallback = company("Acme");
  await (await askedForCompany(stack)).say("Acme");
  await using worker = startWorker(stack, {
    MODEL_REASONING_EFFORT: "none",
    MODEL_TEMPERATURE: "0",
    MODEL_TOKEN_LIMIT_FIELD: "max_completion_tokens",
  });
  await (await askedForCompany(worker)).say("Acme");
  const [plain, tuned] = stack.model.requests.map(({ body }) => {
    const { messages: _messages, response_format, ...rest } = body;
    assert.doesNotMatch(JSON.stringify(response_format), /\$ref|\$schema|allOf|oneOf|maxLength/);
    return rest;
  });
  const always = { model: "mock-model", stream: true, stream_options: { include_usage: true } };
  assert.deepEqual(plain, { ...always, max_tokens: 4000 });
  assert.deepEqual(tuned, {
    ...always,
    reasoning_effort: "none",
    temperature: 0,
    max_completion_tokens: 4000,
  });
});

Deno.test("OpenAI itself gets its own token field and low effort, and a bad setting is named", () => {
  const read = (env: Record<string, string>) =>
    readSettings((name) => ({ SUPABASE_URL: "u", SUPABASE_SERVICE_ROLE_KEY: "k", ...env })[name]);
  const { tokenLimitField, reasoningEffort } = read({ OPENAI_API_KEY: "k" }).model!;
  assert.deepEqual([tokenLimitField, reasoningEffort], ["max_completion_tokens", "low"]);
  assert.equal(read({ OPENAI_API_KEY: " ", OPENAI_BASE_URL: "" }).model, undefined);
  const bad = {
    OPENAI_BASE_URL: "localhost:11434",
    TURN_TIMEOUT_SECONDS: "1e12",
    USER_TOKENS_PER_DAY: "lots",
    MODEL_CALLS_PER_MINUTE: "0",
  };
  for (const [name, value] of Object.entries(bad)) {
    assert.throws(() => read({ [name]: value }), { message: new RegExp(`^${name} must`) });
  }
});
