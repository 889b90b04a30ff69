import { agUiEvent, agUiRequest } from "../../contract/ag_ui.ts";
import { userQuery } from "../../contract/requests.ts";
import { startTurn } from "../../operations/turn/turn.ts";
import { eventStream } from "../http/event_stream.ts";
import { type Route, route } from "../http/route.ts";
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
    reads: true,
    body: agUiRequest,
    query: userQuery,
    response: agUiEvent,
    produces: ["text/event-stream"],
    async handle(context) {
      const { body: run } = context;
      const input = await turnInputOf(run);
      const restored = input.message === undefined && await restoreThread(context, run);
      if (restored) return restored;
      const turn = await startTurn(context, input);
      return eventStream(
        context,
        HEARTBEAT,
        (send, disconnected) => encodeTurn({ run, turn }, send, disconnected),
      );
    },
  }),
];
