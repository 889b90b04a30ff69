import { stopResponse, type StreamFrame, streamFrame } from "../../contract/messages.ts";
import { agentQuery, stopRequest, streamRequest } from "../../contract/requests.ts";
import { stopThread } from "../../operations/turn/stop.ts";
import { eventStream } from "../http/event_stream.ts";
import { type Route, route } from "../http/route.ts";
import { startRequestedTurn } from "./start_turn.ts";

export const streamRoutes: readonly Route[] = [
  route({
    id: "stream",
    method: "POST",
    path: "/value-canvas-stream",
    summary: "Send a message and stream the reply",
    body: streamRequest,
    query: agentQuery,
    response: streamFrame,
    produces: ["text/event-stream"],
    async handle(context) {
      const turn = await startRequestedTurn(context);
      const empty: StreamFrame = {
        type: "ai",
        id: turn.runId,
        content: "",
        tool_calls: [],
        tool_call_id: null,
        run_id: turn.runId,
        response_metadata: {},
        custom_data: {},
      };
      return eventStream(context, 'data: {"ping":true}\n\n', async (send, disconnected) => {
        send({ ...empty, custom_data: turn.ids });
        const end = await turn.run({
          onText: (content) => send({ ...empty, content }),
          onProvisional: context.body.provisional
            ? (provisional) => send({ ...empty, custom_data: { provisional } })
            : undefined,
        }, disconnected);
        send(end.type === "done" ? { ...end.message, content: "" } : { error: end.error });
        send("[DONE]");
      });
    },
  }),
  route({
    id: "stop",
    method: "POST",
    path: "/value-canvas-stream/stop",
    summary: "Stop a turn and free its thread",
    body: stopRequest,
    response: stopResponse,
    handle: (context) => stopThread(context, context.body),
  }),
];
