import type { EvidenceEntry } from "../contract/evidence.ts";
import type { ReplyData } from "../contract/messages.ts";
import { payloads } from "../contract/payloads.ts";
import type { CanvasDefinition } from "../definition/definition.ts";
import type { Origin } from "../draft/origin.ts";
import type { KeptReview } from "../features/check/kept_review.ts";
import type { KeptComment } from "../features/coaching/comments.ts";
import type { MachineState } from "../machine/state.ts";

export interface RecentMessage {
  position: number;
  type: "human" | "ai";
  content: string;
  /** The owner stopped the turn that this message began. */
  stopped: boolean | null;
  /** A click has its `payload`. A reply that was stored before there were receipts has none. */
  custom_data: Partial<ReplyData> & { payload?: string };
}

/** What either coach turns into actions. */
export interface CoachInput {
  definition: CanvasDefinition;
  state: MachineState;
  message: string;
  /** The messages before this one, oldest first. */
  recent: readonly RecentMessage[];
}

export interface CoachSource {
  name: string;
  text: string;
  is_cut: boolean;
  unplaced: string[];
}

export interface CoachEvidence {
  /** The last recorded first. */
  entries: EvidenceEntry[];
  /** For another conversation. */
  has_room: boolean;
}

/** The payloads that set the model to work on the sources. */
export const SOURCE_TASKS = ["fromSources", "draftRest"] as const;
/** In a task the owner has said nothing, and the model reads what others wrote. */
const TASKS = [...SOURCE_TASKS, "onEvidence"] as const;
export type CoachTask = typeof TASKS[number] | "onComments";

/** The key of the field on whose comments this message asks for help. */
export function commentedField(message: string): string | undefined {
  return message.trim().match(/^vc:comments:(\w+):(\w+)$/)?.slice(1).join(".");
}

export function taskOf(message: string): CoachTask | undefined {
  if (commentedField(message)) return "onComments";
  return TASKS.find((task) => payloads[task] === message.trim());
}

export interface ModelCoachInput extends CoachInput {
  sources: readonly CoachSource[];
  /** Absent for a canvas type that has nothing to test. */
  evidence?: CoachEvidence;
  /** A human coach's open ones, each with its latest replies. */
  comments: readonly KeptComment[];
  memory: string;
  review: KeptReview | null;
  origin?: Origin;
  /** Set when code has acted on the message already. `state` is the state after that. */
  handled?: {
    receipt: string;
    isClick: boolean;
    /** The sections in which the click chose a wording. */
    wrote: string[];
    wantsToGoOn: boolean;
    task?: CoachTask;
  };
}
