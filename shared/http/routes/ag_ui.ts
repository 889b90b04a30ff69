import { turnInputOf } from "../../ag_ui/input.ts";
import { encodeTurn, restoreThread } from "../../ag_ui/run.ts";
import { agUiEvent, agUiRequest } from "../../contract/ag_ui.ts";
import { userQuery } from "../../contract/requests.ts";
import { eventStream } from "../event_stream.ts";
import { type Route, route } from "../route.ts";
import { startTracedTurn } from "../start_turn.ts";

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
      const { agent, body: run, userId } = context;
      const input = await turnInputOf(run, userId);
      const restored = input.message === undefined && await restoreThread(context, run);
      if (restored) {
        return eventStream(context, HEARTBEAT, (send) => Promise.resolve(restored.forEach(send)));
      }
      const turn = await startTracedTurn(context, input);
      return eventStream(
        context,
        HEARTBEAT,
        (send, disconnected) => encodeTurn({ agent, run, turn }, send, disconnected),
      );
    },
  }),
];
