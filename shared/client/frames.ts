import { createParser } from "eventsource-parser";
import type { ErrorObject } from "../base/errors.ts";
import {
  ConnectionError,
  overNetwork,
  parseAnswer,
  toApiError,
  type Transport,
} from "./transport.ts";

/** The events of a stream, pings aside. Throws the error that it sends, or if it is cut. */
export async function* framesOf<Frame extends object>(
  { options: { silenceSeconds = 45 } }: Transport,
  response: Response,
  signal?: AbortSignal,
): AsyncGenerator<Frame> {
  const reader = response.body?.getReader();
  const decoder = new TextDecoder();
  const pending: string[] = [];
  const parser = createParser({ onEvent: ({ data }) => pending.push(data) });
  try {
    while (reader) {
      // A link can die with no error. Cancelling ends the read as a cut would.
      const watch = setTimeout(() => reader.cancel().catch(() => {}), silenceSeconds * 1000);
      const { done, value } = await overNetwork(() => reader.read(), signal)
        .finally(() => clearTimeout(watch));
      if (done) break;
      parser.feed(decoder.decode(value, { stream: true }));
      for (const data of pending.splice(0)) {
        if (data === "[DONE]") return;
        const frame = parseAnswer<{ ping?: true; error?: ErrorObject }>(data);
        if (frame.error) throw toApiError(frame.error);
        if (!frame.ping) yield frame as Frame;
      }
    }
    throw new ConnectionError("The reply was cut off before its end");
  } finally {
    reader?.cancel().catch(() => {});
  }
}
