import type { z } from "zod";
import { ApiError } from "../../base/errors.ts";
import { turnQuery, turnRequest } from "../../contract/requests.ts";
import { startTurn } from "../../operations/turn/turn.ts";
import type { Turn } from "../../operations/turn/types.ts";
import type { RouteContext } from "../http/route.ts";

/** Starts the turn that an invoke or a stream request asks for. */
export function startRequestedTurn(
  context: RouteContext<z.output<typeof turnRequest>, z.output<typeof turnQuery>>,
): Promise<Turn> {
  const { message, thread_id, doc_id, agent_id, request_id, coach } = context.body;
  // A host rewrites `/{agent_id}/invoke` to the query.
  const agentId = context.query.agent_id ?? agent_id ?? undefined;
  if ((agent_id ?? agentId) !== agentId) {
    throw new ApiError("invalid_request", "agent_id differs between the address and the body");
  }
  return startTurn(context, {
    message,
    threadId: thread_id || undefined,
    docId: doc_id ?? undefined,
    agentId,
    requestId: request_id ?? undefined,
    coach: coach ?? undefined,
  });
}
