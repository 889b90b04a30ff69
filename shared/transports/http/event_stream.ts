import { ApiError } from "../../base/errors.ts";
import { SilenceTimer } from "../../base/time.ts";
import type { RouteContext } from "./route.ts";

/** Sends one frame. A string goes as it is, and anything else as JSON. */
export type SendFrame = (data: object | string) => void;

export function frameOf(data: object | string): string {
  return `data: ${typeof data === "string" ? data : JSON.stringify(data)}\n\n`;
}

/**
 * Answers with server-sent events from `produce`, and closes the stream when that ends.
 * `heartbeat` is the raw text sent after a silence: writing is how the edge runtime learns that a
 * client has gone.
 */
export function eventStream(
  { settings, waitUntil }: RouteContext,
  heartbeat: string,
  produce: (send: SendFrame, disconnected: AbortSignal) => Promise<void>,
): Response {
  const encoder = new TextEncoder();
  const disconnect = new AbortController();
  let quiet: SilenceTimer;

  const body = new ReadableStream<Uint8Array>({
    start(controller) {
      const write = (text: string): void => {
        if (disconnect.signal.aborted) return;
        controller.enqueue(encoder.encode(text));
        quiet.restart(settings.heartbeatSeconds * 1000);
      };
      quiet = new SilenceTimer(() => write(heartbeat));
      const send: SendFrame = (data) => write(frameOf(data));
      waitUntil(
        produce(send, disconnect.signal).finally(() => {
          quiet.stop();
          if (!disconnect.signal.aborted) controller.close();
        }),
      );
    },
    cancel() {
      quiet.stop();
      disconnect.abort(
        new ApiError("stopped", "The client closed the connection", { retryable: true }),
      );
    },
  });
  return new Response(body, {
    headers: { "Content-Type": "text/event-stream", "X-Accel-Buffering": "no" },
  });
}
