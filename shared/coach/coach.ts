import type { AgentDefinition } from "../canvas/definition.ts";
import type { Action } from "../machine/actions.ts";
import type { FieldRef, MachineState } from "../machine/state.ts";

export interface RecentMessage {
  type: "human" | "ai";
  content: string;
}

export interface CoachInput {
  agent: AgentDefinition;
  state: MachineState;
  message: string;
  /** The few messages before this one, oldest first. */
  recent: readonly RecentMessage[];
}

export interface CoachResult {
  actions: Action[];
  /** The field that the coach's own words asked about, so that code does not ask it again. */
  asked?: FieldRef;
}

/** Turns a message into actions. Its own words go to `say` as they come, and never claim state. */
export type Coach = (input: CoachInput, say: (text: string) => void) => Promise<CoachResult>;
