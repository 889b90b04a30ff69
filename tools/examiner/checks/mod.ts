import { edits, landing, strayWrites } from "./answers.ts";
import type { Check, Evidence, Finding } from "./check.ts";
import { invention, placeholders } from "./content.ts";
import { approval, order, progress, repetition } from "./flow.ts";
import { agreement, leaks } from "./words.ts";

const CHECKS: readonly Check[] = [
  order,
  approval,
  repetition,
  progress,
  agreement,
  leaks,
  landing,
  strayWrites,
  edits,
  invention,
  placeholders,
];

export function checkTurn(evidence: Evidence): Finding[] {
  return CHECKS.flatMap((check) => [...check(evidence)]);
}
