import { ApiError } from "../../base/errors.ts";
import type { CoachListener } from "../../coach/model/model_coach.ts";
import type { Click } from "../../coach/reading/clicks.ts";
import type { AiMessage, CoachName } from "../../contract/messages.ts";
import type { Origin } from "../../draft/origin.ts";
import type { Lease, Leased } from "../../store/turns.ts";
import type { OpenCanvas } from "../canvas_types.ts";
import type { Context } from "../context.ts";

export interface TurnInput {
  /** Without one, the agent speaks first and no user message is stored. */
  message?: string;
  threadId?: string;
  /** Like `threadId`, but an unknown one starts a thread under that name. */
  threadAlias?: string;
  docId?: string;
  /** The canvas type of a new document. An existing one must be of it. */
  agentId?: string;
  requestId?: string;
  coach?: CoachName;
}

export interface TurnIds {
  thread_id: string;
  doc_id: string;
  request_id: string;
}

/** The stored reply, and the canvas as the turn left it. */
export interface TurnDone {
  type: "done";
  message: AiMessage;
  canvas: OpenCanvas;
}

export type TurnEnd = TurnDone | { type: "failed"; error: ApiError };

export interface Turn {
  ids: TurnIds;
  /** The id that the reply will have. */
  runId: string;
  /** The canvas as the turn found it. */
  canvas: OpenCanvas;
  /**
   * Call it once. The pieces given to `onText`, joined, are the stored reply. It never rejects.
   * `disconnected` cancels the model call, but not a commit that has begun.
   */
  run(listener: CoachListener, disconnected?: AbortSignal): Promise<TurnEnd>;
}

/** One try at a turn, under its lease. `model` is absent when the worksheet coach runs. */
export interface Attempt extends Context, OpenCanvas {
  lease: Lease;
  ids: TurnIds;
  begun: Leased;
  origin?: Origin;
  message: string;
  click?: Click;
  startedAt: number;
}
