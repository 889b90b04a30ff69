import { historyResponse } from "../../contract/messages.ts";
import { historyRequest } from "../../contract/requests.ts";
import { readHistory } from "../../store/threads.ts";
import { type Route, route } from "../http/route.ts";

export const historyRoutes: readonly Route[] = [
  route({
    id: "history",
    method: "POST",
    path: "/history",
    summary: "Read a thread's messages, oldest first",
    access: "user_or_back_end",
    body: historyRequest,
    response: historyResponse,
    async handle({ rpc, userId, body: { thread_id, limit, before } }) {
      const messages = await readHistory(rpc, {
        user_id: userId || null,
        thread_id,
        before: before ?? null,
        // One extra shows whether there are more.
        limit: limit ? limit + 1 : null,
      });
      const has_more = messages.length > (limit ?? Infinity);
      return { messages: has_more ? messages.slice(1) : messages, has_more };
    },
  }),
];
