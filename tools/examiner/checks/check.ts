import { clip } from "../../../shared/base/text/clean.ts";
import { type FieldValue, valueText } from "../../../shared/definition/values.ts";
import type { Scenario } from "../scenarios.ts";
import type { Turn } from "../turn.ts";

/** Each of these fails a run. */
export type Fault =
  | "out_of_order"
  | "done_too_soon"
  | "asked_twice"
  | "rating_repeated"
  | "stall"
  | "false_claim"
  | "receipt_wrong"
  | "words_disagree"
  | "answer_lost"
  | "correction_lost"
  | "option_missed"
  | "role_play_saved"
  | "wrong_field"
  | "not_an_answer"
  | "rating_ignored"
  | "invented"
  | "placeholder"
  | "leak"
  | "edit_lost"
  | "api_error"
  | "unfinished"
  | "facts_missing"
  | "facts_doubtful"
  | "export_incomplete"
  | "too_many_turns";

/** Weak coaching that damages nothing, or a rewording that code cannot judge. */
export type Remark =
  | "doubtful"
  | "not_picked_up"
  | "no_push_back"
  | "questioned"
  | "retried"
  | "worksheet_limit";

export type Finding = { fault: Fault; detail: string } | { remark: Remark; detail: string };

export interface Evidence {
  scenario: Scenario;
  turn: Turn;
  /** The turns before it. */
  earlier: readonly Turn[];
  /** The page of notes that the owner imported, if any. */
  notes: string;
}

export type Check = (evidence: Evidence) => Iterable<Finding>;

export function quote(value: FieldValue): string {
  return `“${clip(valueText(value).replaceAll("\n", " / "), 120)}”`;
}
