import { ApiError } from "../base/errors.ts";
import { backOff, pause } from "../base/time.ts";
import type { AiMessage, FieldText, InvokeResponse, StreamFrame } from "../contract/messages.ts";
import type { TurnRequest } from "../contract/requests.ts";
import { framesOf } from "./frames.ts";
import { type CallOptions, ConnectionError, type Transport } from "./transport.ts";

export type StreamEvent =
  /** Opens each attempt. After a retry it comes again: discard the text shown so far. */
  | { type: "start"; thread_id: string; doc_id: string; request_id: string }
  | { type: "text"; text: string }
  /** The turn is stored. `message.content` is the whole reply. */
  | { type: "done"; message: AiMessage };

export interface StreamOptions extends CallOptions {
  /** Gets all the fields that the model has written so far. None is stored until `done`. */
  onProvisional?(fields: FieldText[]): void;
}

/** `crypto.randomUUID` is missing on pages served over plain HTTP. */
export function newRequestId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Longer than a turn can run, and then wait for the database, under the default settings. */
const LOST_TURN_MILLISECONDS = 150_000;
const BUSY_PAUSES = { first: 1000, longest: 4000 };
const RETRY_PAUSES = { first: 600, longest: 8000 };

/** Returns a function that waits before the next attempt, or throws when one would not help. */
function retrier(transport: Transport, signal?: AbortSignal): (error: unknown) => Promise<void> {
  let attempts = 0;
  let polls = 0;
  let lostAt = -Infinity;
  return (error) => {
    const refusal = error instanceof ApiError ? error : undefined;
    const isBusy = refusal?.code === "thread_busy";
    // The attempt that we lost touch with may still be running, and its answer is worth the wait.
    if (isBusy && Date.now() - lostAt < LOST_TURN_MILLISECONDS) {
      return pause(backOff(polls++, BUSY_PAUSES), signal);
    }
    const isLost = error instanceof ConnectionError || refusal?.code === "store_unavailable";
    if (isLost) lostAt = Date.now();
    if (!(isLost || isBusy) || attempts >= (transport.options.retries ?? 3)) throw error;
    // Those who were refused together are told the same time, and must not all come back at it.
    const asked = 1000 * (refusal?.details.retry_after_seconds ?? 0) * (1 + Math.random());
    return pause(Math.max(asked, backOff(attempts++, RETRY_PAUSES)), signal);
  };
}

export async function invokeTurn(
  transport: Transport,
  request: TurnRequest,
  signal?: AbortSignal,
): Promise<InvokeResponse> {
  const body = { ...request, request_id: request.request_id ?? newRequestId() };
  const awaitRetry = retrier(transport, signal);
  while (true) {
    try {
      return await transport.json("POST", "value-canvas-invoke", { body, signal });
    } catch (error) {
      await awaitRetry(error);
    }
  }
}

async function* streamOnce(
  transport: Transport,
  body: TurnRequest & { request_id: string },
  { signal, onProvisional }: StreamOptions,
): AsyncGenerator<StreamEvent> {
  const response = await transport.send("POST", "value-canvas-stream", {
    body: { ...body, ...onProvisional && { provisional: true } },
    signal,
  });
  let content = "";
  let message: AiMessage | undefined;
  for await (const frame of framesOf<StreamFrame>(transport, response, signal)) {
    const { thread_id, doc_id, asking, provisional } = frame.custom_data;
    content += frame.content;
    if (frame.content) yield { type: "text", text: frame.content };
    else if (provisional) onProvisional?.(provisional);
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
  options: StreamOptions,
): AsyncGenerator<StreamEvent> {
  const body = { ...request, request_id: request.request_id ?? newRequestId() };
  const awaitRetry = retrier(transport, options.signal);
  while (true) {
    try {
      return yield* streamOnce(transport, body, options);
    } catch (error) {
      await awaitRetry(error);
    }
  }
}
