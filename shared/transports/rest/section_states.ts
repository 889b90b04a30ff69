import { syncResponse } from "../../contract/documents.ts";
import { syncQuery } from "../../contract/requests.ts";
import { syncSection } from "../../operations/sync.ts";
import { type Route, route } from "../http/route.ts";

export const sectionStateRoutes: readonly Route[] = [
  route({
    id: "syncSection",
    method: "GET",
    path: "/section-states/{agent_id}/{section_id}",
    summary: "Tell the agent that a section was edited",
    query: syncQuery,
    response: syncResponse,
    handle: (context) =>
      syncSection(context, { ...context.params, thread_id: context.query.thread_id }),
  }),
];
