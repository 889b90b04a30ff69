/** One turn: begin, coach, reduce, commit. Every transport is an encoder over its events. */
import { pause } from "../../base/time.ts";
import { commentedField } from "../../coach/input.ts";
import { COMMENT_BYTES } from "../../coach/model/comments_block.ts";
import { SOURCE_CHARACTERS } from "../../coach/model/sources.ts";
import { readButton } from "../../coach/reading/clicks.ts";
import { isPayload, payloads } from "../../contract/payloads.ts";
import { type Origin, originOf } from "../../draft/origin.ts";
import type { StoredCanvas } from "../../store/documents.ts";
import { Unheard } from "../../store/failures.ts";
import { toAiMessage } from "../../store/threads.ts";
import { abandonTurn, beginTurn, type Lease } from "../../store/turns.ts";
import { findCanvasType, openCanvas, requireCanvasType } from "../canvas_types.ts";
import { type Context, modelFor } from "../context.ts";
import { runAttempt } from "./attempt.ts";
import { readingsOf } from "./readings.ts";
import type { Turn, TurnInput } from "./types.ts";

/** A running turn renews its lease, so this is the longest that a crash keeps a thread busy. */
const LEASE_SECONDS = 30;
const ABANDON_WAIT_MILLISECONDS = 500;

/** An origin whose canvas type has been taken away is no reason to refuse this document's turn. */
function readOrigin(stored: StoredCanvas | null): Origin | undefined {
  if (!stored || !findCanvasType(stored.agent_id)) return undefined;
  const { definition, sections } = openCanvas(stored);
  return originOf(definition, sections);
}

/** The database may yet begin a turn that nobody is left to run. */
async function abandon({ rpc, waitUntil }: Context, lease: Lease): Promise<void> {
  const abandoning = abandonTurn(rpc, lease).catch(() => {});
  waitUntil(abandoning);
  // So that the caller's retry comes after it, unless the database is slow.
  await Promise.race([abandoning, pause(ABANDON_WAIT_MILLISECONDS)]);
}

async function begin(context: Context, input: TurnInput): Promise<Turn> {
  const startedAt = performance.now();
  if (input.agentId !== undefined) requireCanvasType(input.agentId);
  const model = modelFor(context, input.coach);
  const message = input.message ?? payloads.carryOn;
  const isClick = input.message !== undefined && isPayload(message);
  const lease = {
    user_id: context.userId,
    request_id: input.requestId ?? crypto.randomUUID(),
    run_id: crypto.randomUUID(),
    lease_seconds: Math.min(LEASE_SECONDS, 2 * context.settings.turnTimeoutSeconds),
  };
  const begun = await beginTurn(context.rpc, lease, {
    thread_id: input.threadId,
    thread_alias: input.threadAlias,
    doc_id: input.docId,
    agent_id: input.agentId,
    content: input.message,
    payload: isClick ? message : undefined,
    source_characters: SOURCE_CHARACTERS,
    comment_bytes: COMMENT_BYTES,
    comments_on: commentedField(message),
    readings: readingsOf(message, model !== undefined),
  }).catch(async (error) => {
    if (error instanceof Unheard) await abandon(context, lease);
    throw error;
  });

  const ids = { thread_id: begun.thread_id, doc_id: begun.doc_id, request_id: lease.request_id };
  const canvas = openCanvas(begun);
  if ("replay" in begun) {
    const run: Turn["run"] = ({ onText }) => {
      onText(begun.replay.content);
      return Promise.resolve({ type: "done", message: toAiMessage(begun.replay), canvas });
    };
    return { ids, runId: begun.replay.id, canvas, run };
  }
  const click = isClick ? readButton(canvas.definition, message) : undefined;
  const origin = readOrigin(begun.origin);
  const attempt = {
    ...context,
    ...canvas,
    model,
    lease,
    ids,
    begun,
    origin,
    message,
    click,
    startedAt,
  };
  return {
    ids,
    runId: lease.run_id,
    canvas,
    run: (listener, disconnected) => runAttempt(attempt, listener, disconnected),
  };
}

/**
 * Stores the message and takes the thread's lease, under a span that ends when the turn has run.
 * Throws an `ApiError` if the turn may not start.
 */
export async function startTurn(context: Context, input: TurnInput): Promise<Turn> {
  const span = context.span.open("invoke_agent", { "gen_ai.operation.name": "invoke_agent" });
  try {
    const turn = await begin({ ...context, span, rpc: context.rpc.under(span) }, input);
    const { id, title } = turn.canvas.definition;
    span.rename(`invoke_agent ${id}`);
    span.set({
      "gen_ai.agent.id": id,
      "gen_ai.agent.name": title,
      "gen_ai.conversation.id": turn.ids.thread_id,
    });
    return { ...turn, run: (...args) => turn.run(...args).finally(() => span.end()) };
  } catch (error) {
    span.end(error);
    throw error;
  }
}
