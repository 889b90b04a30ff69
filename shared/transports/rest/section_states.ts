import { ApiError } from "../../base/errors.ts";
import { syncResponse } from "../../contract/documents.ts";
import { syncQuery } from "../../contract/requests.ts";
import { syncSection } from "../../operations/sync.ts";
import { sectionDetail } from "../../operations/views.ts";
import { type Route, route, sectionParam } from "../http/route.ts";

export const sectionStateRoutes: readonly Route[] = [
  route({
    id: "syncSection",
    method: "GET",
    path: "/section-states/{agent_id}/{section_id}",
    summary: "Tell the agent that a section was edited",
    query: syncQuery,
    response: syncResponse,
    async handle(context) {
      const { definition, rpc, settings, params, query, userId } = context;
      if (params.agent_id !== definition.id) {
        throw new ApiError(
          "not_found",
          `There is no such agent; the agent id is "${definition.id}"`,
        );
      }
      const section = sectionParam(context);
      const { message, sections } = await syncSection(
        { definition, rpc, coach: settings.model ? "model" : "worksheet" },
        { userId, threadId: query.thread_id, section },
      );
      return {
        success: true as const,
        message,
        section: sectionDetail(definition, sections, section),
      };
    },
  }),
];
