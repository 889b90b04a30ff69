import { agUiEvent, agUiRequest } from "../../contract/ag_ui.ts";
import { userQuery } from "../../contract/requests.ts";
import { eventStream } from "../http/event_stream.ts";
import { type Route, route } from "../http/route.ts";
import { startTracedTurn } from "../rest/start_turn.ts";
import { turnInputOf } from "./input.ts";
import { encodeTurn, restoreThread } from "./run.ts";

/** AG-UI clients refuse a data frame that is not an event. */
const HEARTBEAT = ": ping\n\n";

export const agUiRoutes: readonly Route[] = [
  route({
    id: "agUi",
    method: "POST",
    path: "/ag-ui",
    summary: "Run the agent over the AG-UI protocol",
    body: agUiRequest,
    query: userQuery,
    response: agUiEvent,
    produces: ["text/event-stream"],
    async handle(context) {
      const { definition, body: run, userId } = context;
      const input = await turnInputOf(run, userId);
      const restored = input.message === undefined && await restoreThread(context, run);
      if (restored) {
        return eventStream(context, HEARTBEAT, (send) => Promise.resolve(restored.forEach(send)));
      }
      const turn = await startTracedTurn(context, input);
      return eventStream(
        context,
        HEARTBEAT,
        (send, disconnected) => encodeTurn({ definition, run, turn }, send, disconnected),
      );
    },
  }),
];
