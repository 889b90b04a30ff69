import { edits, landing, strayWrites } from "./answers.ts";
import type { Check, Evidence, Finding } from "./check.ts";
import { invention, placeholders } from "./content.ts";
import { approval, order, progress } from "./flow.ts";
import { receipt, reportedState } from "./receipt.ts";
import { repeatedQuestion, repeatedRating } from "./repeats.ts";
import { options, rolePlay } from "./requests.ts";
import { agreement, falseClaims, leaks } from "./words.ts";

const CHECKS: readonly Check[] = [
  order,
  approval,
  repeatedQuestion,
  repeatedRating,
  progress,
  falseClaims,
  agreement,
  reportedState,
  receipt,
  leaks,
  landing,
  strayWrites,
  edits,
  options,
  rolePlay,
  invention,
  placeholders,
];

export function checkTurn(evidence: Evidence): Finding[] {
  return CHECKS.flatMap((check) => [...check(evidence)]);
}
