/**
 * Reads a response as pieces of an answer, whether it is an event stream or one JSON object and
 * whatever its content type says. The SDK's reader hides [DONE], and takes JSON for an empty stream.
 */
import { createParser, type EventSourceMessage } from "eventsource-parser";
import { APIError, type OpenAI } from "openai";
import { ModelFailure } from "./failures.ts";

export interface Piece {
  text: string;
  finish?: string;
  refused?: boolean;
  /** The provider has sent all that it meant to. */
  last?: boolean;
  usage?: OpenAI.CompletionUsage;
  id?: string;
  model?: string;
}

/** Far more than any answer, with its thinking. */
const MOST_HELD_CHARACTERS = 4_000_000;
const READ_BYTES = 8192;

function stringOrNone(value: unknown): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}

/** Of a list of parts, only the text is the answer. The rest is thinking. */
function textOf(content: unknown): string {
  if (!Array.isArray(content)) return stringOrNone(content) ?? "";
  return content.map((part) => part?.type === "text" ? stringOrNone(part.text) : "").join("");
}

/** Some gateways send an error inside a 200, and Gemini puts its errors in a list. */
function pieceOf(json: string, headers: Headers, event?: string): Piece {
  const parsed: unknown = JSON.parse(json);
  const body = Object(Array.isArray(parsed) ? parsed[0] : parsed);
  if (body.error || event === "error") {
    throw new APIError(undefined, body.error ?? body, undefined, headers);
  }
  const choice = body.choices?.[0];
  const message = choice?.delta ?? choice?.message;
  return {
    text: textOf(message?.content),
    finish: stringOrNone(choice?.finish_reason),
    refused: Boolean(message?.refusal),
    usage: body.usage ?? undefined,
    id: stringOrNone(body.id),
    model: stringOrNone(body.model),
  };
}

/** Ends quietly when `signal` is aborted, and closes the connection if it is left early. */
export async function* piecesOf(
  { body, headers }: Response,
  signal: AbortSignal,
): AsyncGenerator<Piece> {
  if (!body) return;
  // One buffer for the whole answer. Left to itself, Deno makes one of 64 KB for every token.
  const reader = body.getReader({ mode: "byob" });
  let buffer = new ArrayBuffer(READ_BYTES);
  const close = (): void => void reader.cancel().catch(() => {});
  signal.addEventListener("abort", close);
  const decoder = new TextDecoder();
  const events: EventSourceMessage[] = [];
  const parser = createParser({ onEvent: (event) => events.push(event) });
  let unread = 0;
  let held = "";
  let isJson: boolean | undefined;
  try {
    for (let ended = false; !ended && !signal.aborted;) {
      const { done, value } = await reader.read(new Uint8Array(buffer));
      if (signal.aborted) return;
      if (!done) buffer = value.buffer;
      ended = done;
      // A stream's last event may lack its blank line.
      const text = done ? "\n\n" : decoder.decode(value, { stream: true });
      held += text;
      unread += text.length;
      if (unread > MOST_HELD_CHARACTERS) throw new ModelFailure("too_long");
      isJson ??= held.trim() ? /^\s*[{[]/.test(held) : undefined;
      if (isJson !== false) continue;
      parser.feed(held);
      held = "";
      for (const { data, event } of events.splice(0)) {
        unread = 0;
        if (data.trim() === "[DONE]") return yield { text: "", last: true };
        if (data.trim()) yield pieceOf(data, headers, event);
        if (signal.aborted) return;
      }
    }
    if (!isJson || signal.aborted) return;
    const piece = pieceOf(held, headers);
    yield { ...piece, last: piece.text !== "" };
  } finally {
    signal.removeEventListener("abort", close);
    close();
  }
}
