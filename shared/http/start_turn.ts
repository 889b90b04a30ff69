import type { z } from "zod";
import type { turnRequest } from "../contract/requests.ts";
import { startTurn, type Turn, type TurnServices } from "../turn/turn.ts";
import type { RouteContext, Services } from "./route.ts";

export function turnServices({ agent, rpc, model, span, settings }: Services): TurnServices {
  return { agent, rpc, model, span, timeoutSeconds: settings.turnTimeoutSeconds };
}

/** Starts the turn that an invoke or a stream request asks for. */
export function startRequestedTurn(
  context: RouteContext<z.output<typeof turnRequest>, unknown>,
): Promise<Turn> {
  const { message, thread_id, doc_id, request_id, coach } = context.body;
  return startTurn(turnServices(context), {
    userId: context.userId,
    message,
    threadId: thread_id || undefined,
    docId: doc_id ?? undefined,
    requestId: request_id ?? undefined,
    coach: coach ?? undefined,
  });
}
