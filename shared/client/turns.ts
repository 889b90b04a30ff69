import { createParser } from "eventsource-parser";
import { ApiError, type ErrorObject } from "../contract/errors.ts";
import type { AiMessage, InvokeResponse, StreamFrame } from "../contract/messages.ts";
import type { TurnRequest } from "../contract/requests.ts";
import { pause } from "../time.ts";
import { ConnectionError, overNetwork, toApiError, type Transport } from "./transport.ts";

export type StreamEvent =
  /** Opens each attempt. After a retry it comes again: discard the text shown so far. */
  | { type: "start"; thread_id: string; doc_id: string; request_id: string }
  | { type: "text"; text: string }
  /** The turn is stored. `message.content` is the whole reply. */
  | { type: "done"; message: AiMessage };

type Frame = StreamFrame | { ping: true } | { error: ErrorObject };

/** `crypto.randomUUID` is missing on pages served over plain HTTP. */
export function newRequestId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Waits before the next attempt, or throws when another one would not help. */
async function awaitRetry(
  error: unknown,
  attempt: number,
  transport: Transport,
  signal?: AbortSignal,
): Promise<void> {
  const passing = error instanceof ConnectionError ||
    (error instanceof ApiError && ["thread_busy", "store_unavailable"].includes(error.code));
  if (!passing || attempt >= (transport.options.retries ?? 3)) throw error;
  await pause(Math.min(400 * 2 ** attempt, 5000), signal);
}

export async function invokeTurn(
  transport: Transport,
  request: TurnRequest,
  signal?: AbortSignal,
): Promise<InvokeResponse> {
  const body = { ...request, request_id: request.request_id ?? newRequestId() };
  for (let attempt = 0;; attempt++) {
    try {
      return await transport.json("POST", "value-canvas-invoke", { body, signal });
    } catch (error) {
      await awaitRetry(error, attempt, transport, signal);
    }
  }
}

async function* framesOf(response: Response, signal?: AbortSignal): AsyncGenerator<Frame> {
  const reader = response.body?.getReader();
  const decoder = new TextDecoder();
  const pending: string[] = [];
  const parser = createParser({ onEvent: ({ data }) => pending.push(data) });
  try {
    while (reader) {
      const { done, value } = await overNetwork(() => reader.read(), signal);
      if (done) break;
      parser.feed(decoder.decode(value, { stream: true }));
      for (const data of pending.splice(0)) {
        if (data === "[DONE]") return;
        yield JSON.parse(data) as Frame;
      }
    }
    throw new ConnectionError("The reply was cut off before its end");
  } finally {
    reader?.cancel().catch(() => {});
  }
}

async function* streamOnce(
  transport: Transport,
  body: TurnRequest & { request_id: string },
  signal?: AbortSignal,
): AsyncGenerator<StreamEvent> {
  const response = await transport.send("POST", "value-canvas-stream", { body, signal });
  let content = "";
  let message: AiMessage | undefined;
  for await (const frame of framesOf(response, signal)) {
    if ("ping" in frame) continue;
    if ("error" in frame) throw toApiError(frame.error);
    const { thread_id, doc_id, asking } = frame.custom_data;
    content += frame.content;
    if (frame.content) yield { type: "text", text: frame.content };
    else if (asking) message = { ...frame, content } as AiMessage;
    else if (thread_id && doc_id) {
      yield { type: "start", thread_id, doc_id, request_id: body.request_id };
    }
  }
  if (!message) throw new ConnectionError("The reply ended before the turn was stored");
  yield { type: "done", message };
}

export async function* streamTurn(
  transport: Transport,
  request: TurnRequest,
  signal?: AbortSignal,
): AsyncGenerator<StreamEvent> {
  const body = { ...request, request_id: request.request_id ?? newRequestId() };
  for (let attempt = 0;; attempt++) {
    try {
      return yield* streamOnce(transport, body, signal);
    } catch (error) {
      await awaitRetry(error, attempt, transport, signal);
    }
  }
}
