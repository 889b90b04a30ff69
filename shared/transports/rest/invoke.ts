import { invokeResponse } from "../../contract/messages.ts";
import { agentQuery, turnRequest } from "../../contract/requests.ts";
import { type Route, route } from "../http/route.ts";
import { startRequestedTurn } from "./start_turn.ts";

export const invokeRoutes: readonly Route[] = [
  route({
    id: "invoke",
    method: "POST",
    path: "/value-canvas-invoke",
    summary: "Send a message and get the whole reply",
    body: turnRequest,
    query: agentQuery,
    response: invokeResponse,
    async handle(context) {
      const turn = await startRequestedTurn(context);
      // The turn finishes even if the caller has gone, so that a retry finds its answer.
      const running = turn.run({ onText() {} });
      context.waitUntil(running);
      const end = await running;
      if (end.type === "failed") throw end.error;
      return { output: end.message, user_id: context.userId, ...turn.ids };
    },
  }),
];
