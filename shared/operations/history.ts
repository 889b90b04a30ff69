import type { HistoryResponse } from "../contract/messages.ts";
import type { HistoryRequest } from "../contract/requests.ts";
import { readHistory } from "../store/threads.ts";
import type { Context } from "./context.ts";

/** With no acting user, it reads any user's thread. */
export async function readThread(
  { rpc, userId }: Context,
  { thread_id, limit, before }: Pick<HistoryRequest, "thread_id" | "limit" | "before">,
): Promise<HistoryResponse> {
  const messages = await readHistory(rpc, {
    user_id: userId || null,
    thread_id,
    before: before ?? null,
    // One extra shows whether there are more.
    limit: limit ? limit + 1 : null,
  });
  const has_more = messages.length > (limit ?? Infinity);
  return { messages: has_more ? messages.slice(1) : messages, has_more };
}
