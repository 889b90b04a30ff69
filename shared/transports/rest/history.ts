import { historyResponse } from "../../contract/messages.ts";
import { historyRequest } from "../../contract/requests.ts";
import { readThread } from "../../operations/history.ts";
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
    handle: (context) => readThread(context, context.body),
  }),
];
