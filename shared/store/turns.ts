/** Typed calls to the turn RPCs. */
import { EVIDENCE_LIMITS, EVIDENCE_ROOM } from "../base/limits.ts";
import type { CoachEvidence, CoachSource, RecentMessage } from "../coach/input.ts";
import type { FieldChange } from "../contract/messages.ts";
import type { Sections } from "../draft/section_state.ts";
import type { KeptComment } from "../features/coaching/comments.ts";
import type { EntryChange } from "../machine/actions.ts";
import type { Checkpoint, Phase } from "../machine/state.ts";
import { RESERVED_TOKENS_PER_CALL as reserve_tokens, type Spent } from "../model/chat_model.ts";
import type { Change } from "./change.ts";
import type { StoredCanvas, StoredContents } from "./documents.ts";
import type { Rpc } from "./rpc.ts";
import type { StoredReply } from "./threads.ts";

/** One attempt at a turn. `run_id` is its fencing token. */
export interface Lease {
  user_id: string;
  request_id: string;
  run_id: string;
  /** How long the thread is held after each sign of life. */
  lease_seconds: number;
}

/** What a message is in a document of one canvas type. */
export interface TurnReading {
  /** For a button: its label, which history shows in place of the payload. */
  content?: string;
  /** The phases in which this message takes a model call. */
  model_phases: Phase[];
  /** Those in which it takes one if the usage limits allow. */
  optional_model_phases?: Phase[];
  recent_messages: number;
  /** The id of a reply whose changes are wanted. */
  undo_of?: string;
  /** When the turn is to be given the canvas's evidence. */
  evidence?: "always" | "with_model";
}

export interface TurnStart {
  thread_id?: string;
  thread_alias?: string;
  doc_id?: string;
  agent_id?: string;
  /** Without it, no user message is stored. */
  content?: string;
  payload?: string;
  /** How much of the sources a turn that takes the model is given. */
  source_characters: number;
  /** How much of the open comments, and the key of the field whose comments come first. */
  comment_bytes: number;
  comments_on?: string;
  /** By canvas type, since only the database knows the document's. A refusal is its message. */
  readings: Record<string, TurnReading | { refusal: string }>;
}

interface Found extends StoredCanvas {
  thread_id: string;
  doc_id: string;
}

export interface Leased extends Found, StoredContents {
  uses_model: boolean;
  /** The document that this one was started from, as it now is. */
  origin: StoredCanvas | null;
  checkpoint: Checkpoint | null;
  sources: CoachSource[];
  evidence: CoachEvidence | null;
  comments: KeptComment[];
  recent: RecentMessage[];
  to_undo: FieldChange[] | null;
}

export type Begun = Leased | (Found & { replay: StoredReply });

export interface Commit {
  reply: StoredReply;
  checkpoint: Checkpoint;
  change: Change;
  /** Lines to add to the coach's memory. */
  remember: string;
  entries: EntryChange[];
  spent: Spent;
}

export type Committed =
  | { committed: true }
  | { committed: false; sections: Partial<Sections>; stale_entries: string[] };

export function beginTurn(rpc: Rpc, lease: Lease, start: TurnStart): Promise<Begun> {
  const evidence_room = EVIDENCE_ROOM.conversations;
  return rpc.callUntilHeard("begin_turn", { ...lease, ...start, reserve_tokens, evidence_room });
}

/** Throws once the turn is stopped, or another attempt has taken the thread. */
export async function renewLease(rpc: Rpc, lease: Lease): Promise<void> {
  await rpc.call("renew_lease", lease);
}

export async function reserveTurnCall(rpc: Rpc, lease: Lease): Promise<void> {
  await rpc.call("reserve_turn_call", { ...lease, reserve_tokens });
}

export function commitTurn(rpc: Rpc, lease: Lease, commit: Commit): Promise<Committed> {
  const { notes_characters } = EVIDENCE_LIMITS;
  return rpc.callUntilHeard("commit_turn", { ...lease, ...commit, notes_characters });
}

export async function failTurn(rpc: Rpc, lease: Lease, spent: Spent): Promise<void> {
  await rpc.callUntilHeard("fail_turn", { ...lease, spent });
}

/** Undoes a `beginTurn` that was never answered, whether it has run or is yet to. */
export async function abandonTurn(rpc: Rpc, lease: Lease): Promise<void> {
  await rpc.callUntilHeard("abandon_turn", lease);
}

/** Answers with the run that was stopped, if there was one. */
export function stopTurn(
  rpc: Rpc,
  target: { user_id: string; thread_id: string; request_id?: string },
): Promise<{ run_id: string | null }> {
  // A repeat that names no request could stop the next turn.
  return target.request_id
    ? rpc.callUntilHeard("stop_turn", target)
    : rpc.call("stop_turn", target);
}
