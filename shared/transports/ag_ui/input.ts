/** Reads a turn out of an AG-UI run, which carries the client's whole conversation. */
import * as z from "zod";
import { ApiError } from "../../base/errors.ts";
import type { AgUiRequest } from "../../contract/ag_ui.ts";
import { callerId, messageText } from "../../contract/requests.ts";
import type { TurnInput } from "../../operations/turn/types.ts";
import { validate } from "../http/input.ts";

/** Marks the id of a restored user message, so that running it again replays its turn. */
export const RESTORED_PREFIX = "request:";

const userMessage = z.object({
  content: z.union([
    z.string(),
    z.array(z.object({ type: z.string(), text: z.string().optional() })),
  ], {
    error: "must be text, or a list of parts",
  }),
  metadata: z.object({ payload: z.string().optional() }).nullish(),
});

function textOf(message: unknown): string {
  const { content, metadata } = validate(userMessage, message, "The user message");
  const parts = typeof content === "string" ? [{ type: "text", text: content }] : content;
  if (parts.some(({ type }) => type !== "text")) {
    throw new ApiError("invalid_request", "The coach reads text only; remove the attachment");
  }
  const text = metadata?.payload ?? parts.map(({ text }) => text).join("\n");
  return validate(messageText, text, "The user message");
}

/** A client's message id is any text, and is unique only within its thread. */
async function requestIdOf(threadId: string, messageId?: string): Promise<string> {
  if (messageId?.startsWith(RESTORED_PREFIX)) {
    const restored = callerId.safeParse(messageId.slice(RESTORED_PREFIX.length));
    if (restored.success) return restored.data;
  }
  const key = new TextEncoder().encode(JSON.stringify([threadId, messageId ?? null]));
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", key), 0, 16);
  return `ag-ui-${Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

/** Where the newest user message is, or -1. After a failed run it is not the last message. */
export function newestUserMessage({ messages }: AgUiRequest): number {
  return messages.findLastIndex(({ role }) => role === "user");
}

/** With no user message, the turn is the thread's greeting. */
export async function turnInputOf(run: AgUiRequest): Promise<TurnInput> {
  const message: AgUiRequest["messages"][number] | undefined = run.messages[newestUserMessage(run)];
  return {
    message: message && textOf(message),
    threadAlias: run.threadId,
    docId: run.forwardedProps?.doc_id ?? undefined,
    agentId: run.forwardedProps?.agent_id ?? undefined,
    requestId: await requestIdOf(run.threadId, message?.id),
    coach: run.forwardedProps?.coach ?? undefined,
  };
}
