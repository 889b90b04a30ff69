/** What is checked once, when the conversation is over. */
import { valueText } from "../../../shared/definition/values.ts";
import { FIELDS, SECTION_IDS } from "../examined_fields.ts";
import { countOf, type ScoredFact } from "../facts.ts";
import { mentions } from "../matching.ts";
import { type Canvas, isFinished, storedAt } from "../observed.ts";
import type { Scenario } from "../scenarios.ts";
import { type Finding, quote } from "./check.ts";

const LOST_SHARE = 0.1;
/** With more facts than this in doubt, a pass would prove too little. */
const DOUBTFUL_SHARE = 0.25;

export interface Ending {
  scenario: Scenario;
  turns: number;
  canvas: Canvas;
  facts: readonly ScoredFact[];
  /** The Markdown export of a finished canvas. */
  exported?: string;
}

export function* checkEnding(ending: Ending): Iterable<Finding> {
  const { scenario, turns, canvas, facts, exported } = ending;
  for (const { place, value } of facts.filter((f) => f.modelLabelled && f.match === "lost")) {
    const detail = `${place} does not say ${quote(value)} (model-labelled).`;
    yield { fault: "wrong_field", detail };
  }
  if (!isFinished(canvas)) {
    const done = SECTION_IDS.filter((id) => canvas[id]?.status === "done").length;
    const detail = `${done} of ${SECTION_IDS.length} sections are done after ${turns} turns.`;
    return yield { fault: "unfinished", detail };
  }
  const [lost, doubtful] = [countOf(facts, "lost"), countOf(facts, "doubtful")];
  if (lost > facts.length * LOST_SHARE) {
    const detail = `${lost} of ${facts.length} facts are not in their fields.`;
    yield { fault: "facts_missing", detail };
  }
  if (doubtful > facts.length * DOUBTFUL_SHARE) {
    const detail = `${doubtful} of ${facts.length} facts are in doubt. A judge can settle them.`;
    yield { fault: "facts_doubtful", detail };
  }
  const target = scenario.behaviour.turn_target;
  if (target && turns > target) {
    yield { fault: "too_many_turns", detail: `It took ${turns} turns; the target is ${target}.` };
  }
  if (exported === undefined) return;
  for (const place of FIELDS.keys()) {
    const value = valueText(storedAt(canvas, place));
    if (!value || mentions(exported, { place, value })) continue;
    yield { fault: "export_incomplete", detail: `The export lacks ${place}.` };
  }
}
