/** A run's figures, as kept in results.json, and the tables made from them. */
import { statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { isFinished } from "./places.ts";
import { faultsIn, findingsOf, type Run } from "./run.ts";
import { readDataFile } from "./scenarios.ts";

export const RESULTS_FILE = "results.json";

const result = z.object({
  scenario: z.string(),
  held_out: z.boolean(),
  passed: z.boolean(),
  finished: z.boolean(),
  faults: z.array(z.string()),
  facts_landed: z.number(),
  facts: z.number(),
  turns: z.number(),
  model_calls: z.number(),
  prompt_tokens: z.number(),
  completion_tokens: z.number(),
  seconds: z.number(),
});

export type Result = z.infer<typeof result>;

function sum<Item>(items: readonly Item[], measure: (item: Item) => number | boolean): number {
  return items.reduce((total, item) => total + Number(measure(item)), 0);
}

export function resultOf(run: Run): Result {
  const faults = faultsIn(findingsOf(run));
  const usages = run.turns.flatMap(({ reply }) => reply.response_metadata.usage ?? []);
  return {
    scenario: run.scenario.id,
    held_out: run.scenario.business.held_out,
    passed: faults.length === 0,
    finished: isFinished(run.canvas),
    faults,
    facts_landed: run.facts.expected.length - run.facts.missed.length,
    facts: run.facts.expected.length,
    turns: run.turns.length,
    model_calls: sum(usages, (usage) => usage.model_calls),
    prompt_tokens: sum(usages, (usage) => usage.prompt_tokens),
    completion_tokens: sum(usages, (usage) => usage.completion_tokens),
    seconds: Math.round(sum(run.turns, ({ seconds }) => seconds) * 10) / 10,
  };
}

/** Reads a results file, or the one in a report folder. */
export function readResults(path: string): Result[] {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  return readDataFile(isFolder ? join(path, RESULTS_FILE) : path, z.array(result));
}

export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  return [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

export function countFaults(faults: readonly string[]): string {
  const counts = Map.groupBy(faults, (fault) => fault);
  return Array.from(counts, ([fault, all]) => `${fault} ×${all.length}`).join(", ") || "none";
}

function mean(runs: readonly Result[], measure: (run: Result) => number): string {
  return String(Math.round(sum(runs, measure) / runs.length));
}

const COLUMNS: Record<string, (runs: readonly Result[]) => string> = {
  Passed: (runs) => `${sum(runs, (run) => run.passed)}/${runs.length}`,
  Finished: (runs) => `${sum(runs, (run) => run.finished)}/${runs.length}`,
  "Facts landed": (runs) => {
    const [landed, all] = [sum(runs, (run) => run.facts_landed), sum(runs, (run) => run.facts)];
    return `${landed}/${all} (${Math.floor(100 * landed / Math.max(all, 1))}%)`;
  },
  Turns: (runs) => mean(runs, (run) => run.turns),
  Tokens: (runs) => mean(runs, (run) => run.prompt_tokens + run.completion_tokens),
  Seconds: (runs) => mean(runs, (run) => run.seconds),
  Faults: (runs) => countFaults(runs.flatMap((run) => run.faults)),
};

function byScenario(results: readonly Result[]): Map<string, Result[]> {
  return Map.groupBy(results, ({ scenario }) => scenario);
}

/** pass^k is the share of scenarios that passed in every one of their k runs. */
function summariseGroup(title: string, results: readonly Result[], k: number): string[] {
  if (results.length === 0) return [];
  const scenarios = [...byScenario(results)];
  const steady = sum(scenarios, ([, runs]) => runs.length >= k && runs.every((run) => run.passed));
  const rows = [...scenarios, ["All", results] as const].map(([name, runs]) => [
    name,
    ...Object.values(COLUMNS).map((cell) => cell(runs)),
  ]);
  return [
    `## ${title}`,
    table(["Scenario", ...Object.keys(COLUMNS)], rows),
    `pass^${k}: ${steady} of ${scenarios.length} scenarios. Turns, tokens and seconds are means.`,
  ];
}

export function summarise(results: readonly Result[], k: number): string {
  return [
    ...summariseGroup("Results", results.filter((run) => !run.held_out), k),
    ...summariseGroup("Held-out businesses", results.filter((run) => run.held_out), k),
  ].join("\n\n");
}

/** Two sets of results side by side, each cell as "first → second". */
export function compare(first: readonly Result[], second: readonly Result[]): string {
  const sides = [byScenario(first), byScenario(second)];
  const rows = [...byScenario([...first, ...second]).keys()].map((scenario) => [
    scenario,
    ...Object.values(COLUMNS).map((cell) =>
      sides.map((side) => side.get(scenario)).map((runs) => runs ? cell(runs) : "not run")
        .join(" → ")
    ),
  ]);
  return table(["Scenario", ...Object.keys(COLUMNS)], rows);
}
