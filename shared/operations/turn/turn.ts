/** One turn: begin, coach, reduce, commit. Every transport is an encoder over its events. */
import type { ApiError } from "../../base/errors.ts";
import type { Span } from "../../base/telemetry/trace.ts";
import { RECENT_MESSAGES } from "../../coach/model/history.ts";
import type { CoachListener } from "../../coach/model/model_coach.ts";
import { readButton } from "../../coach/reading/clicks.ts";
import { modelPhases } from "../../coach/reading/direct_actions.ts";
import type { AiMessage, CoachName } from "../../contract/messages.ts";
import { payloads } from "../../contract/payloads.ts";
import type { Brief, CanvasDefinition } from "../../definition/definition.ts";
import { completeSections, type Sections } from "../../draft/section_state.ts";
import type { ChatModel } from "../../model/chat_model.ts";
import type { Rpc } from "../../store/rpc.ts";
import { toAiMessage } from "../../store/threads.ts";
import { beginTurn } from "../../store/turns.ts";
import { runAttempt } from "./attempt.ts";

export interface TurnServices {
  definition: CanvasDefinition;
  rpc: Rpc;
  /** Absent when the worksheet coach runs. */
  model?: ChatModel;
  brief: Brief;
  timeoutSeconds: number;
  span: Span;
}

export interface TurnInput {
  userId: string;
  /** Without one, the agent speaks first and no user message is stored. */
  message?: string;
  threadId?: string;
  /** Like `threadId`, but an unknown one starts a thread under that name. */
  threadAlias?: string;
  docId?: string;
  requestId?: string;
  coach?: CoachName;
}

export interface TurnIds {
  thread_id: string;
  doc_id: string;
  request_id: string;
}

/** The stored reply, and the sections as the turn left them. */
export interface TurnDone {
  type: "done";
  message: AiMessage;
  sections: Sections;
}

export type TurnEnd = TurnDone | { type: "failed"; error: ApiError };

export interface Turn {
  ids: TurnIds;
  /** The id that the reply will have. */
  runId: string;
  /** The sections as the turn found them. */
  sections: Sections;
  /**
   * Call it once. The pieces given to `onText`, joined, are the stored reply. It never rejects.
   * `disconnected` cancels the model call, but not a commit that has begun.
   */
  run(listener: CoachListener, disconnected?: AbortSignal): Promise<TurnEnd>;
}

/** A running turn renews its lease, so this is the longest that a crash keeps a thread busy. */
const LEASE_SECONDS = 30;

/** Stores the message and takes the thread's lease. Throws an `ApiError` if the turn may not start. */
export async function startTurn(services: TurnServices, input: TurnInput): Promise<Turn> {
  const startedAt = performance.now();
  const { definition, rpc, timeoutSeconds } = services;
  const model = input.coach === "worksheet" ? undefined : services.model;
  const message = input.message ?? payloads.carryOn;
  const click = input.message === undefined ? undefined : readButton(definition, message);
  const lease = {
    user_id: input.userId,
    request_id: input.requestId ?? crypto.randomUUID(),
    run_id: crypto.randomUUID(),
    lease_seconds: Math.min(LEASE_SECONDS, 2 * timeoutSeconds),
  };
  const begun = await beginTurn(rpc, lease, {
    thread_id: input.threadId,
    thread_alias: input.threadAlias,
    doc_id: input.docId,
    content: click?.label ?? input.message,
    payload: click && message,
    ...model ? modelPhases(definition, message) : { model_phases: [] },
    // An option's marked figures are stored with the reply that offered it.
    recent_messages: model || click?.actions[0].type === "set_field" ? RECENT_MESSAGES : 0,
    undo_of: click?.undoes,
  });

  const ids = { thread_id: begun.thread_id, doc_id: begun.doc_id, request_id: lease.request_id };
  const sections = completeSections(definition, begun.sections);
  if ("replay" in begun) {
    const run: Turn["run"] = ({ onText }) => {
      onText(begun.replay.content);
      return Promise.resolve({ type: "done", message: toAiMessage(begun.replay), sections });
    };
    return { ids, runId: begun.replay.id, sections, run };
  }
  const attempt = { ...services, model, lease, ids, begun, sections, message, click, startedAt };
  return {
    ids,
    runId: lease.run_id,
    sections,
    run: (listener, disconnected) => runAttempt(attempt, listener, disconnected),
  };
}
