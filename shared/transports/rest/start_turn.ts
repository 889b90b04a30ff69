import type { z } from "zod";
import { agentQuery, turnRequest } from "../../contract/requests.ts";
import { startTurn } from "../../operations/turn/turn.ts";
import type { Turn } from "../../operations/turn/types.ts";
import type { RouteContext } from "../http/route.ts";
import { agentIdOf } from "./agent_id.ts";

/** Starts the turn that an invoke or a stream request asks for. */
export function startRequestedTurn(
  context: RouteContext<z.output<typeof turnRequest>, z.output<typeof agentQuery>>,
): Promise<Turn> {
  const { message, thread_id, doc_id, request_id, coach } = context.body;
  return startTurn(context, {
    message,
    threadId: thread_id || undefined,
    docId: doc_id ?? undefined,
    agentId: agentIdOf(context),
    requestId: request_id ?? undefined,
    coach: coach ?? undefined,
  });
}
