import type { z } from "zod";
import type { turnRequest } from "../../contract/requests.ts";
import { startTurn, type Turn, type TurnInput } from "../../operations/turn/turn.ts";
import type { RouteContext, Services } from "../http/route.ts";

/** Starts a turn under a span of its own, which ends when the turn has run. */
export async function startTracedTurn(services: Services, input: TurnInput): Promise<Turn> {
  const { definition, model, settings } = services;
  const span = services.span.open(`invoke_agent ${definition.id}`, {
    "gen_ai.operation.name": "invoke_agent",
    "gen_ai.agent.id": definition.id,
    "gen_ai.agent.name": definition.title,
  });
  try {
    const rpc = services.rpc.under(span);
    const timeoutSeconds = settings.turnTimeoutSeconds;
    const brief = definition.briefs[settings.brief];
    const turn = await startTurn({ definition, rpc, model, brief, span, timeoutSeconds }, input);
    span.set({ "gen_ai.conversation.id": turn.ids.thread_id });
    return { ...turn, run: (...args) => turn.run(...args).finally(() => span.end()) };
  } catch (error) {
    span.end(error);
    throw error;
  }
}

/** Starts the turn that an invoke or a stream request asks for. */
export function startRequestedTurn(
  context: RouteContext<z.output<typeof turnRequest>, unknown>,
): Promise<Turn> {
  const { message, thread_id, doc_id, request_id, coach } = context.body;
  return startTracedTurn(context, {
    userId: context.userId,
    message,
    threadId: thread_id || undefined,
    docId: doc_id ?? undefined,
    requestId: request_id ?? undefined,
    coach: coach ?? undefined,
  });
}
