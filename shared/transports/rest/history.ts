import { historyResponse } from "../../contract/messages.ts";
import { historyRequest } from "../../contract/requests.ts";
import { readThread } from "../../operations/history.ts";
import { pagedListing } from "../http/paged_json.ts";
import { type Route, route } from "../http/route.ts";

export const historyRoutes: readonly Route[] = [
  route({
    id: "history",
    method: "POST",
    path: "/history",
    summary: "Read a thread's messages, oldest first",
    access: "user_or_back_end",
    reads: true,
    body: historyRequest,
    response: historyResponse,
    handle: async (context) => pagedListing("messages", await readThread(context, context.body)),
  }),
];
