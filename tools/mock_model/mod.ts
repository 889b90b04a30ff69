/** A scripted OpenAI-compatible server on loopback, for tests and measurements only. */
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { pause, streamOf } from "./response.ts";
import { type ModelRequest, type Script, type Step, toStep } from "./script.ts";

export type { Answer, CoachOutput, ModelRequest, Script, Step } from "./script.ts";

export interface MockModel extends AsyncDisposable {
  /** The value for OPENAI_BASE_URL. */
  url: string;
  /** The settings that point the functions at this server. */
  env: Record<string, string>;
  requests: ModelRequest[];
  /** Queues answers, one for each request to come. */
  next(...scripts: Script[]): void;
  /** Answers when the queue is empty. Without one, the answer is a 410, which no one retries. */
  fallback?: Script;
  /** Forgets the queue, the fallback and the requests. */
  reset(): void;
  stop(): Promise<void>;
}

const UNSCRIPTED: Step = {
  status: 410,
  body: { error: { message: "The mock model has no answer scripted", code: "unscripted" } },
};

function textOf(content: string | { text: string }[]): string {
  return Array.isArray(content) ? content.map(({ text }) => text).join("") : content;
}

async function record(incoming: IncomingMessage, response: ServerResponse): Promise<ModelRequest> {
  const body: ModelRequest["body"] = { messages: [], ...JSON.parse(await text(incoming) || "{}") };
  const closed = Promise.withResolvers<void>();
  const request: ModelRequest = {
    path: incoming.url ?? "",
    headers: new Headers(
      Object.entries(incoming.headers).map(([name, value]) => [name, `${value}`]),
    ),
    body,
    prompt: body.messages.map(({ content }) => textOf(content)).join("\n"),
    aborted: false,
    closed: closed.promise,
  };
  response.once("close", () => {
    if (response.writableEnded) return;
    request.aborted = true;
    closed.resolve();
  });
  return request;
}

async function play(step: Step, request: ModelRequest, response: ServerResponse): Promise<void> {
  if (step.wait !== undefined) await pause(step.wait, request.closed);
  if (step.status !== undefined) {
    response.writeHead(step.status, { "content-type": "application/json", ...step.headers });
    const { body = { error: { message: `The mock model answered ${step.status}` } } } = step;
    return void response.end(typeof body === "string" ? body : JSON.stringify(body));
  }
  const type = request.body.stream ? "text/event-stream" : "application/json";
  response.writeHead(200, { "content-type": type, ...step.headers }).flushHeaders();
  for await (const bytes of streamOf(step, request)) {
    await Promise.race([new Promise((sent) => response.write(bytes, sent)), request.closed]);
  }
  if (step.end === "reset") response.destroy();
  else response.end();
}

export async function startMockModel(fallback?: Script): Promise<MockModel> {
  const queue: Script[] = [];
  // node:http, because Deno.serve cannot break a connection off.
  const server = createServer(
    { noDelay: true, keepAliveTimeout: 0 },
    async (incoming, response) => {
      try {
        const request = await record(incoming, response);
        model.requests.push(request);
        const script = queue.shift() ?? model.fallback ?? UNSCRIPTED;
        const answer = typeof script === "function" ? await script(request) : script;
        await play(toStep(answer), request, response);
      } catch (error) {
        const callerLeft = Object(error).code === "ECONNRESET";
        if (incoming.complete && !callerLeft) {
          console.error("The mock model's script failed:", error);
        }
        response.destroy();
      }
    },
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`;

  function stop(): Promise<void> {
    return new Promise((resolve) => {
      server.close(() => resolve());
      server.closeAllConnections();
    });
  }

  const model: MockModel = {
    url,
    env: { OPENAI_BASE_URL: url, OPENAI_API_KEY: "sk-mock-key", OPENAI_MODEL: "mock-model" },
    requests: [],
    fallback,
    next: (...scripts) => void queue.push(...scripts),
    reset() {
      queue.length = 0;
      model.requests.length = 0;
      model.fallback = fallback;
    },
    stop,
    [Symbol.asyncDispose]: stop,
  };
  return model;
}
