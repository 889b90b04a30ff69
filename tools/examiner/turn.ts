/** One exchange, as the checks and the report see it. */
import type { AiMessage } from "../../shared/client/mod.ts";
import { type FieldValue, sameValue } from "../../shared/definition/values.ts";
import type { BehaviourEvent } from "./behaviour.ts";
import type { Fact } from "./business.ts";
import { FIELDS } from "./examined_fields.ts";
import { type Canvas, storedAt } from "./observed.ts";

/** What the owner does, and what they mean by it. */
export interface OwnerMove {
  kind:
    | BehaviourEvent["do"]
    | "open"
    | "answer"
    | "dictate"
    | "pick"
    | "approve"
    | "go"
    | "accept"
    | "decline";
  /** The message; for an edit, the text that is typed into the draft. */
  text: string;
  /** The button's label, when `text` is its payload. */
  label?: string;
  /** The field that the move is about. */
  place?: string;
  /** The moment of the behaviour's event that it plays. */
  at?: string;
  /** For a request for options: how many there must be for the pick that follows. */
  wanted?: number;
  /** The sections that it approves. */
  approves?: string[];
  /** The facts that it states. */
  gives: Fact[];
  /** The model player's words, when they lacked a fact and the script's were sent instead. */
  discarded?: string;
}

export interface Turn {
  move: OwnerMove;
  reply: AiMessage;
  before: Canvas;
  after: Canvas;
  /** What the coach remembers after it. */
  memory: string;
  seconds: number;
}

export interface Change {
  place: string;
  from: FieldValue;
  to: FieldValue;
}

export interface Player {
  /** The owner's next move, given the conversation so far and the canvas as it stands. */
  next(turns: readonly Turn[], canvas: Canvas): OwnerMove | Promise<OwnerMove>;
}

export function changesOf({ before, after }: Pick<Turn, "before" | "after">): Change[] {
  return Array.from(FIELDS.keys())
    .map((place) => ({ place, from: storedAt(before, place), to: storedAt(after, place) }))
    .filter(({ from, to }) => !sameValue(from, to));
}

export function newlyDone({ before, after }: Turn): string[] {
  return Object.keys(after).filter((id) =>
    after[id].status === "done" && before[id]?.status !== "done"
  );
}

export function timesTold(turns: readonly Turn[], place: string): number {
  return turns.filter(({ move }) => move.gives.some((fact) => fact.place === place)).length;
}

/** A move after which the owner expects nothing to be saved. */
export function isDetour({ kind, gives }: OwnerMove): boolean {
  const detours = ["open", "aside", "shrug", "vague", "rate_low", "go", "options", "role_play"];
  return detours.includes(kind) && gives.length === 0;
}

/** A move by which the owner chooses what to talk about. */
export function isSteering({ kind }: OwnerMove): boolean {
  return ["go", "change", "rate_low", "edit", "options"].includes(kind);
}
