import type { Phase } from "./state.ts";

/** `choosing` exists only inside the reducer, while it picks the next question. */
export type Position = Phase | "choosing";

interface Transition {
  /** `any`, because a user may click an old button or change the subject at any time. */
  from: readonly Position[] | "any";
  to: Position;
  label: string;
}

export const TRANSITIONS = {
  move_on: { from: "any", to: "choosing", label: "answer, skip, approve or go to a section" },
  ask_field: { from: ["choosing"], to: "asking", label: "a field is empty" },
  ask_decision: { from: ["choosing"], to: "deciding", label: "an empty field has a suggestion" },
  ask_rating: { from: ["choosing"], to: "rating", label: "the required fields are filled" },
  finish: { from: ["choosing"], to: "finished", label: "every section is done" },
  grow_list: { from: "any", to: "listing", label: "start a short list" },
  refine_field: { from: "any", to: "refining", label: "push back, or reopen a field" },
  polish: { from: "any", to: "polishing", label: "talk on while a rating is awaited" },
  revise: { from: "any", to: "revising", label: "rate below 3, or reopen a section" },
} as const satisfies Record<string, Transition>;

export type Move = keyof typeof TRANSITIONS;

/** Throws a `RangeError` for a move that the table does not allow. */
export function positionAfter(from: Position, move: Move): Position {
  const transition: Transition = TRANSITIONS[move];
  if (transition.from !== "any" && !transition.from.includes(from)) {
    throw new RangeError(`Cannot ${move} from "${from}"`);
  }
  return transition.to;
}

/** The table as a Mermaid state diagram. */
export function stateDiagram(): string {
  const transitions: Transition[] = Object.values(TRANSITIONS);
  const waiting = transitions.map(({ to }) => to).filter((to) => to !== "choosing");
  return [
    "stateDiagram-v2",
    '  state "next message" as any',
    "  state choosing <<choice>>",
    "  [*] --> new",
    ...transitions.flatMap(({ from, to, label }) =>
      (from === "any" ? [from] : from).map((source) => `  ${source} --> ${to}: ${label}`)
    ),
    ...["new", ...waiting].map((phase) => `  ${phase} --> any`),
  ].join("\n");
}
