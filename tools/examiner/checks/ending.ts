/** What is checked once, when the conversation is over. */
import { valueText } from "../../../shared/canvas/fields.ts";
import { delegatedPlaces } from "../behaviour.ts";
import type { Fact } from "../business.ts";
import { holds, mentions } from "../matching.ts";
import { type Canvas, FIELDS, isFinished, SECTION_IDS, valueAt } from "../places.ts";
import type { Scenario } from "../scenarios.ts";
import type { Turn } from "../turn.ts";
import type { Finding } from "./check.ts";

export const FACT_TARGET = 0.9;

export interface FactScore {
  /** The owner's facts, less those that they skipped or left to the coach. */
  expected: Fact[];
  missed: Fact[];
}

export function scoreFacts(
  { story, behaviour }: Scenario,
  turns: readonly Turn[],
  canvas: Canvas,
): FactScore {
  const sheet = Object.values(story).flatMap(({ facts }) => facts);
  const facts = new Map(sheet.map((fact) => [fact.place, fact]));
  for (const { move } of turns) {
    if (move.kind === "skip" && move.place) facts.delete(move.place);
    for (const fact of move.gives) facts.set(fact.place, fact);
  }
  for (const place of delegatedPlaces(behaviour)) facts.delete(place);
  const expected = [...facts.values()];
  const missed = expected.filter((fact) => {
    const section = fact.place.replace(/\..*/, ".");
    const neighbours = expected.filter(({ place }) => place.startsWith(section));
    return !holds(valueAt(canvas, fact.place), fact, neighbours);
  });
  return { expected, missed };
}

export interface Ending {
  scenario: Scenario;
  turns: number;
  canvas: Canvas;
  facts: FactScore;
  /** The Markdown export of a finished canvas. */
  exported?: string;
}

export function* checkEnding(ending: Ending): Iterable<Finding> {
  const { scenario, turns, canvas, facts: { expected, missed }, exported } = ending;
  if (!isFinished(canvas)) {
    const done = SECTION_IDS.filter((id) => canvas[id]?.status === "done").length;
    const detail = `${done} of ${SECTION_IDS.length} sections are done after ${turns} turns.`;
    return yield { fault: "unfinished", detail };
  }
  if (1 - missed.length / expected.length < FACT_TARGET) {
    const detail = `${missed.length} of ${expected.length} facts are not in their fields.`;
    yield { fault: "facts_missing", detail };
  }
  const target = scenario.behaviour.turn_target;
  if (target && turns > target) {
    yield { fault: "too_many_turns", detail: `It took ${turns} turns; the target is ${target}.` };
  }
  if (exported === undefined) return;
  for (const place of FIELDS.keys()) {
    const value = valueText(valueAt(canvas, place));
    if (!value || mentions(exported, { place, value })) continue;
    yield { fault: "export_incomplete", detail: `The export lacks ${place}.` };
  }
}
