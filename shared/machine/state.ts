import type { AgentDefinition } from "../canvas/definition.ts";
import type { Sections } from "../canvas/section_state.ts";
import type { Asking } from "../contract/messages.ts";

/** What the agent is waiting for. Stored in checkpoints, so never rename one. */
export const PHASES = [
  "new",
  "asking",
  "refining",
  "listing",
  "deciding",
  "rating",
  "revising",
  "finished",
] as const;
export type Phase = typeof PHASES[number];

/** A thread's position in the flow. The lists hold `section.field` keys. */
export interface Checkpoint {
  phase: Phase;
  section: string;
  field: string | null;
  /** Unfinished sections that the user stepped away from, the latest last. */
  return_to: string[];
  asked_once: string[];
  pushed_back: string[];
  advised: string[];
  /** Answers in a row that left the asked field empty. */
  stuck_turns: number;
}

export interface MachineState {
  checkpoint: Checkpoint;
  sections: Sections;
}

export interface FieldRef {
  section: string;
  field: string;
}

export function keyOf({ section, field }: FieldRef): string {
  return `${section}.${field}`;
}

export function firstCheckpoint(agent: AgentDefinition): Checkpoint {
  return {
    phase: "new",
    section: agent.sections[0].id,
    field: null,
    return_to: [],
    asked_once: [],
    pushed_back: [],
    advised: [],
    stuck_turns: 0,
  };
}

export function askedField({ section, field }: Checkpoint): FieldRef | undefined {
  return field === null ? undefined : { section, field };
}

export function isAskedField(checkpoint: Checkpoint, target: FieldRef): boolean {
  return checkpoint.section === target.section && checkpoint.field === target.field;
}

export function awaitsRating(phase: Phase): boolean {
  return phase === "rating" || phase === "revising";
}

/** The position as the API shows it. */
export function askingOf({ phase, section: section_id, field }: Checkpoint): Asking {
  if (phase === "rating") return { kind: "rating", section_id };
  if (phase === "revising") return { kind: "choice", section_id };
  if (field === null) return { kind: "nothing" };
  if (phase === "deciding") return { kind: "choice", section_id, field_id: field };
  return {
    kind: "field",
    section_id,
    field_id: field,
    ...phase !== "asking" && { refining: true },
  };
}
