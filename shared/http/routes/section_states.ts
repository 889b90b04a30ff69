import { syncResponse } from "../../contract/documents.ts";
import { ApiError } from "../../contract/errors.ts";
import { syncQuery } from "../../contract/requests.ts";
import { sectionDetail } from "../../documents/views.ts";
import { syncSection } from "../../turn/sync.ts";
import { type Route, route, sectionParam } from "../route.ts";

export const sectionStateRoutes: readonly Route[] = [
  route({
    id: "syncSection",
    method: "GET",
    path: "/section-states/{agent_id}/{section_id}",
    summary: "Tell the agent that a section was edited",
    query: syncQuery,
    response: syncResponse,
    async handle(context) {
      const { agent, rpc, settings, params, query, userId } = context;
      if (params.agent_id !== agent.id) {
        throw new ApiError("not_found", `There is no such agent; the agent id is "${agent.id}"`);
      }
      const section = sectionParam(context);
      const { message, sections } = await syncSection(
        { agent, rpc, coach: settings.model ? "model" : "worksheet" },
        { userId, threadId: query.thread_id, section },
      );
      return { success: true as const, message, section: sectionDetail(agent, sections, section) };
    },
  }),
];
