import type { z } from "zod";
import type { turnRequest } from "../contract/requests.ts";
import { startTurn, type Turn, type TurnInput } from "../turn/turn.ts";
import type { RouteContext, Services } from "./route.ts";

/** Starts a turn under a span of its own, which ends when the turn has run. */
export async function startTracedTurn(services: Services, input: TurnInput): Promise<Turn> {
  const { agent, model, settings } = services;
  const span = services.span.open(`invoke_agent ${agent.id}`, {
    "gen_ai.operation.name": "invoke_agent",
    "gen_ai.agent.id": agent.id,
    "gen_ai.agent.name": agent.title,
  });
  try {
    const rpc = services.rpc.under(span);
    const timeoutSeconds = settings.turnTimeoutSeconds;
    const brief = agent.briefs[settings.brief];
    const turn = await startTurn({ agent, rpc, model, brief, span, timeoutSeconds }, input);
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
