import type { FieldValue } from "../canvas/definition.ts";
import type { CountAdvice } from "../canvas/rules.ts";
import type { SuggestionReason } from "../canvas/section_state.ts";
import type { FieldRef } from "./state.ts";

/** Why a message changed nothing, or what it asked to be told. */
export type Notice =
  | "help"
  | "show"
  | "off_scale"
  | "needs_rating"
  | "needs_choice"
  | "side_question"
  | "cannot_skip"
  | "stale_button"
  | "incomplete"
  | "too_large"
  | "nothing_before";

/** All that a coach or a button can ask of the reducer. */
export type Action =
  /** Without `requested`, a new value for a filled field becomes a suggestion. */
  | { type: "set_field"; value: FieldValue; requested: boolean } & FieldRef
  | { type: "add_items"; items: string[] } & FieldRef
  | { type: "suggest"; value: FieldValue; reason: SuggestionReason } & FieldRef
  | { type: "resolve_suggestion"; accept: boolean; id?: string } & FieldRef
  | { type: "skip_field" } & FieldRef
  | { type: "offer_options"; options: string[] } & FieldRef
  /** A verdict is a score, or a plain yes or no. `version` is the one that the user saw. */
  | { type: "rate"; section: string; verdict: number | boolean; version?: number }
  | { type: "go_to"; section: string; field?: string }
  | { type: "go_back" }
  /** The coach wants to push back on an answer, or to follow up a low rating. */
  | { type: "refine" } & FieldRef
  | { type: "carry_on" }
  | { type: "notify"; notice: Notice }
  /** The user's own words, to offer as the answer if nothing else came of them. */
  | { type: "heard"; words: string; offerNow?: boolean };

/** What happened. Every sentence about state is written from these. */
export type Effect =
  | { type: "greeted" }
  | { type: "saved" } & FieldRef
  | { type: "suggested"; reason: SuggestionReason } & FieldRef
  | { type: "suggestion_dropped" } & FieldRef
  | { type: "advice"; advice: CountAdvice } & FieldRef
  | { type: "options"; options: string[] } & FieldRef
  | { type: "own_words"; words: string } & FieldRef
  | { type: "refinement_allowed" } & FieldRef
  | { type: "approved"; section: string; score: number | null }
  | { type: "rated_low"; section: string; score: number | null }
  | { type: "approval_deferred" }
  | { type: "opened"; section: string; fresh: boolean }
  | { type: "finished" }
  | { type: "notice"; notice: Notice };

export function effectsOfType<Type extends Effect["type"]>(
  effects: readonly Effect[],
  type: Type,
): Extract<Effect, { type: Type }>[] {
  return effects.filter((effect): effect is Extract<Effect, { type: Type }> =>
    effect.type === type
  );
}
