import type { Listing } from "../base/pages.ts";
import type { ChatMessage } from "../contract/messages.ts";
import type { HistoryRequest } from "../contract/requests.ts";
import { readHistory } from "../store/threads.ts";
import type { Context } from "./context.ts";

/** Oldest first. With no acting user, it reads any user's thread. */
export function readThread(
  { rpc, userId }: Context,
  { thread_id, limit, before }: Pick<HistoryRequest, "thread_id" | "limit" | "before">,
): Promise<Listing<ChatMessage>> {
  return readHistory(rpc, { user_id: userId || null, thread_id, before }, limit ?? null);
}
