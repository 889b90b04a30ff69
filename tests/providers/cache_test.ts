/** Cache breakpoints: who gets them, how they are written, and what a hit leaves behind. */
import assert from "node:assert/strict";
import { readSettings } from "../../shared/base/settings.ts";
import { stackTests, waitFor } from "../support/stack.ts";
import { askedForCompany, company } from "../support/turns.ts";
import { startWorker } from "../support/worker.ts";

const test = stackTests({ model: true });

Deno.test("V2 V8 the provider and its breakpoints are told by host and model", () => {
  // These settings are only read. Nothing is called.
  const told = (host: string, OPENAI_MODEL: string, MODEL_CACHE_BREAKPOINTS?: string) => {
    const env = { OPENAI_BASE_URL: `https://${host}/v1`, OPENAI_MODEL, MODEL_CACHE_BREAKPOINTS };
    const { model } = readSettings((name) =>
      ({ SUPABASE_URL: "u", SUPABASE_SERVICE_ROLE_KEY: "k", ...env })[name]
    );
    return `${model.provider} ${model.cacheBreakpoints}`;
  };
  assert.equal(told("api.openai.com", "gpt-6.1-terra"), "openai openai");
  assert.equal(told("api.openai.com", "gpt-5.6-luna"), "openai openai");
  assert.equal(told("api.openai.com", "gpt-5.5"), "openai none");
  assert.equal(told("api.openai.com", "gpt-6-luna", "none"), "openai none");
  assert.equal(told("mine.openai.azure.com", "gpt-6-luna"), "azure.ai.openai openai");
  assert.equal(told("mine.openai.azure.com", "gpt-35-turbo"), "azure.ai.openai none");
  assert.equal(told("openrouter.ai", "anthropic/claude-sonnet-5"), "openrouter anthropic");
  assert.equal(told("openrouter.ai", "openai/gpt-6-luna"), "openrouter openai");
  assert.equal(told("openrouter.ai", "openai/gpt-oss-120b"), "openrouter none");
  assert.equal(told("api.anthropic.com", "claude-sonnet-5"), "anthropic none");
  assert.equal(told("openai.com.example", "gpt-6-luna"), "openai_compatible none");
  assert.equal(told("gateway.example", "coach", "anthropic"), "openai_compatible anthropic");
  assert.throws(() => told("gateway.example", "coach", "yes"), /MODEL_CACHE_BREAKPOINTS must/);
});

test("V2 breakpoints go on system and user parts, in the provider's own form", async (stack) => {
  const bodyWith = async (MODEL_CACHE_BREAKPOINTS: string) => {
    await using worker = startWorker(stack, { MODEL_CACHE_BREAKPOINTS });
    const owner = await askedForCompany(worker);
    stack.model.fallback = { reply: "I see." };
    for (const message of ["I bake bread", "And cakes", "And pies"]) await owner.say(message);
    return stack.model.requests.at(-1)!.body;
  };
  const plain = await bodyWith("auto");
  assert.doesNotMatch(JSON.stringify(plain), /"(prompt_)?cache\w*":/);
  assert.ok(plain.messages.every(({ content }) => typeof content === "string"));

  for (
    const [style, mark, options] of [
      ["openai", { prompt_cache_breakpoint: { mode: "explicit" } }, { mode: "explicit" }],
      ["anthropic", { cache_control: { type: "ephemeral" } }, undefined],
    ]
  ) {
    const { messages, prompt_cache_options } = await bodyWith(style);
    assert.deepEqual(prompt_cache_options, options);
    const marked = messages.filter(({ content }) => typeof content !== "string");
    assert.deepEqual(marked.map(({ role }) => role), ["system", "user", "user"]);
    for (const message of marked) {
      const { role, content: text } = plain.messages[messages.indexOf(message)];
      assert.deepEqual(message, { role, content: [{ type: "text", text, ...mark }] });
    }
  }
});

test("V2 cached tokens are added up in the reply's usage and the turn's log line", async (stack) => {
  const owner = await askedForCompany(stack);
  const usage = (cached_tokens: number) => ({
    prompt_tokens: 3000,
    completion_tokens: 20,
    prompt_tokens_details: { cached_tokens },
  });
  stack.model.next({ text: "Prose", usage: usage(2000) }, {
    ...company("Acme"),
    usage: usage(2900),
  });
  const counted = {
    model_calls: 2,
    prompt_tokens: 6000,
    completion_tokens: 40,
    cached_tokens: 4900,
  };
  assert.deepEqual((await owner.send("Acme")).body.output.response_metadata.usage, counted);
  assert.deepEqual((await owner.history()).at(-1).response_metadata.usage, counted);
  const line = await waitFor(() => stack.logs.find((each) => each.includes('"model_calls":2')));
  assert.equal(JSON.parse(line).cached_tokens, 4900);
});
