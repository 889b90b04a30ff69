import assert from "node:assert/strict";
import { join } from "node:path";
import { createHandler } from "../../shared/transports/http/handler.ts";
import { infoRoutes } from "../../shared/transports/rest/info.ts";
import { FUNCTIONS_DIR } from "../../tools/local/paths.ts";
import { outputOf, runDeno } from "../../tools/local/run_deno.ts";
import { toStep } from "../../tools/mock_model/script.ts";
import { stackTests, type TestStack, waitFor } from "../support/stack.ts";
import { startOtlpReceiver } from "./otlp_receiver.ts";
import { TRANSPORTS } from "./transports.ts";

const receiver = startOtlpReceiver();
const test = stackTests({ model: true, env: receiver.env });

const [INTERNAL, SERVER, CLIENT, FAILED] = [1, 2, 3, 2];
const ROUTES = { invoke: "value-canvas-invoke", stream: "value-canvas-stream", "AG-UI": "ag-ui" };

/** The spans of the one request that `work` makes, in the order in which they ended. */
async function spansOf(work: () => Promise<unknown>) {
  receiver.requests.length = 0;
  await work();
  await waitFor(() => receiver.spans().some(({ kind }) => kind === SERVER));
  return receiver.spans();
}

for (const [transport, connect] of Object.entries(TRANSPORTS)) {
  test(`a turn over ${transport} leaves spans and one log line, with no user's text`, async (stack) => {
    const user = await stack.guest();
    stack.model.next({
      actions: [{ type: "set_field", field: "interview.name", value: "Odile Varga" }],
      reply: "Welcome aboard.",
      usage: { prompt_tokens: 120, completion_tokens: 30 },
    });
    const all = await spansOf(() => connect(stack, user)("one", "I am Odile Varga"));
    const spans = all.filter(({ name }) => name !== "rpc renew_lease");
    const { model } = stack.model.requests[0].body;
    assert.deepEqual(spans.map(({ name, kind }) => [name, kind]), [
      ["rpc begin_turn", CLIENT],
      [`chat ${model}`, CLIENT],
      ["rpc commit_turn", CLIENT],
      ["invoke_agent value-canvas", INTERNAL],
      [`POST /${ROUTES[transport]}`, SERVER],
    ]);
    const [, chat, , turn, request] = spans;
    assert.deepEqual(spans.map((span) => [span.traceId, span.parentSpanId]), [
      ...Array(3).fill([request.traceId, turn.spanId]),
      [request.traceId, request.spanId],
      [request.traceId, undefined],
    ]);
    assert.equal(request.resource["service.name"], "value-canvas");
    assert.equal(chat.attributes["gen_ai.request.model"], model);
    assert.equal(chat.attributes["gen_ai.usage.input_tokens"], 120);
    assert.equal(turn.attributes["gen_ai.usage.output_tokens"], 30);

    const turnLines = () => stack.logs.filter((line) => line.includes('"event":"turn"'));
    const line = JSON.parse(await waitFor(() => turnLines()[0]));
    assert.equal(turnLines().length, 1);
    assert.equal(line.run_id, turn.attributes["value_canvas.run_id"]);
    assert.deepEqual([line.section, line.outcome, line.prompt_tokens], ["interview", "done", 120]);
    assert.ok(line.total_ms >= line.first_text_ms);
    const written = [...receiver.requests.map(({ text }) => text), ...stack.logs].join();
    assert.doesNotMatch(written, new RegExp(`Odile|Welcome aboard|${user.id}|${stack.secretKey}`));
  });
}

test("V8 a model call's span names the server, the model that answered and the cache", async (stack) => {
  const say = TRANSPORTS.stream(stack, await stack.guest());
  const content = JSON.stringify(toStep({ reply: "Welcome aboard." }).json);
  const prompt_tokens_details = { cached_tokens: 100, cache_write_tokens: 15 };
  const chunk = {
    id: "chatcmpl-7",
    model: "mock-model-2026-01-01",
    choices: [{ delta: { content }, finish_reason: "stop" }],
    usage: { prompt_tokens: 120, completion_tokens: 30, prompt_tokens_details },
  };
  stack.model.next({ raw: [`data: ${JSON.stringify(chunk)}\n\n`] });
  const spans = await spansOf(() => say("one", "I am Odile Varga"));
  assert.deepEqual(spans.find(({ name }) => name.startsWith("chat")).attributes, {
    "gen_ai.operation.name": "chat",
    "gen_ai.provider.name": "openai_compatible",
    "gen_ai.request.model": "mock-model",
    "gen_ai.request.max_tokens": 4000,
    "server.address": "127.0.0.1",
    "server.port": Number(new URL(stack.model.url).port),
    "gen_ai.response.id": "chatcmpl-7",
    "gen_ai.response.model": "mock-model-2026-01-01",
    "gen_ai.response.finish_reasons": ["stop"],
    "gen_ai.usage.input_tokens": 120,
    "gen_ai.usage.output_tokens": 30,
    "gen_ai.usage.cache_read.input_tokens": 100,
    "gen_ai.usage.cache_creation.input_tokens": 15,
  });
});

test("a failed turn's spans carry its code, and not the provider's message", async (stack) => {
  const say = TRANSPORTS.stream(stack, await stack.guest());
  stack.model.next({ status: 401, body: { error: { message: "Cannot read: I am Odile Varga" } } });
  const spans = await spansOf(() => say("one", "I am Odile Varga"));
  const failed = spans.filter(({ status }) => status.code === FAILED);
  assert.deepEqual(failed.map(({ name }) => name.split(" ")[0]), ["chat", "invoke_agent"]);
  assert.equal(failed[1].attributes["error.type"], "model_failed");
  assert.doesNotMatch(JSON.stringify(spans), /Odile/);
});

test("a caller's traceparent is the parent, and ids in the path stay out", async (stack) => {
  const [traceId, spanId] = ["ab".repeat(16), "cd".repeat(8)];
  const headers = { apikey: stack.secretKey, traceparent: `00-${traceId}-${spanId}-00` };
  const url = `${stack.url}/functions/v1/documents/Odile?user_id=Varga`;
  const spans = await spansOf(async () => (await fetch(url, { headers })).text());
  const { name, attributes, ...request } = spans.at(-1);
  assert.deepEqual([request.traceId, request.parentSpanId], [traceId, spanId]);
  assert.deepEqual([name, attributes["http.response.status_code"]], [
    "GET /documents/{doc_id}",
    404,
  ]);
  assert.doesNotMatch(JSON.stringify(spans), /Odile|Varga/);
});

/** Calls `info` in this process, under other settings than the stack's. */
async function infoWith(stack: TestStack, settings: Record<string, string>) {
  const env = { SUPABASE_URL: stack.url, SUPABASE_SERVICE_ROLE_KEY: stack.secretKey, ...settings };
  const handler = createHandler(infoRoutes, { env: (name) => env[name] });
  return await (await handler(new Request(`${stack.url}/info`))).json();
}

test("the default is protobuf, and a collector that refuses it harms no request", async (stack) => {
  await using refusing = startOtlpReceiver(503);
  const { status } = await infoWith(stack, {
    OTEL_EXPORTER_OTLP_ENDPOINT: `${refusing.url}/otlp/`,
    OTEL_EXPORTER_OTLP_HEADERS: "Authorization=Basic%20YTpi==,x-team=blue",
    OTEL_SERVICE_NAME: "staging-coach",
  });
  assert.equal(status, "ok");
  const { path, headers, text } = await waitFor(() => refusing.requests[0]);
  assert.equal(path, "/otlp/v1/traces");
  assert.deepEqual(["content-type", "authorization", "x-team"].map((name) => headers.get(name)), [
    "application/x-protobuf",
    "Basic YTpi==",
    "blue",
  ]);
  assert.match(text, /^\n[^]*staging-coach[^]*rpc ping[^]*GET \/info/);
});

test("a wrong tracing setting is named", async (stack) => {
  for (
    const name of ["ENDPOINT", "HEADERS", "PROTOCOL"].map((end) => `OTEL_EXPORTER_OTLP_${end}`)
  ) {
    const { error } = await infoWith(stack, { ...receiver.env, [name]: "grpc" });
    assert.match(error.message, new RegExp(`${name} must be`));
  }
});

Deno.test("no function loads OpenTelemetry as it starts", async () => {
  const entry = join(FUNCTIONS_DIR, "ag-ui/index.ts");
  const { roots, modules } = JSON.parse(outputOf(await runDeno(["info", "--json", entry])));
  const loaded = new Set(roots);
  for (const specifier of loaded) {
    const { dependencies = [] } = modules.find((module) => module.specifier === specifier) ?? {};
    for (const { code, isDynamic } of dependencies) {
      if (code && !isDynamic) loaded.add(code.specifier);
    }
  }
  assert.match([...loaded].join(), /http\/handler\.ts.*npm:\/?openai/);
  assert.doesNotMatch([...loaded].join(), /@opentelemetry/);
});
