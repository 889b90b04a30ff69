/** A run's figures, as kept in results.json, and the tables made from them. */
import { statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import type { Fault } from "./checks/check.ts";
import { countOf } from "./facts.ts";
import { isFinished } from "./observed.ts";
import { faultsIn, findingsOf, type Run } from "./run.ts";
import { readDataFile } from "./scenarios.ts";

export const RESULTS_FILE = "results.json";

const result = z.object({
  scenario: z.string(),
  held_out: z.boolean(),
  passed: z.boolean(),
  finished: z.boolean(),
  faults: z.array(z.string()),
  /** In the owner's own words. */
  facts_landed: z.number(),
  /** In any words. Results from before these three were counted lack them. */
  facts_kept: z.number().optional(),
  facts_doubtful: z.number().optional(),
  /** How many of those kept a model vouched for. */
  facts_model_labelled: z.number().optional(),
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
    facts_landed: sum(run.facts, ({ strict }) => strict),
    facts_kept: countOf(run.facts, "kept"),
    facts_doubtful: countOf(run.facts, "doubtful"),
    facts_model_labelled: countOf(run.facts.filter((fact) => fact.modelLabelled), "kept"),
    facts: run.facts.length,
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

type Column = (runs: readonly Result[]) => string;

function share(runs: readonly Result[], measure: (run: Result) => number): string {
  const [some, all] = [sum(runs, measure), sum(runs, (run) => run.facts)];
  return `${some}/${all} (${Math.floor(100 * some / Math.max(all, 1))}%)`;
}

function ifCounted(column: Column): Column {
  return (runs) => runs.every((run) => run.facts_kept !== undefined) ? column(runs) : "not counted";
}

function tally(fault: Fault): Column {
  return ifCounted((runs) => String(sum(runs.flatMap((run) => run.faults), (f) => f === fault)));
}

/** The measures that a run's report and the summary share. */
export const COUNTS: Record<string, Column> = {
  "Facts, strict": (runs) => share(runs, (run) => run.facts_landed),
  "Facts, allowing paraphrase": ifCounted((runs) => {
    const labelled = sum(runs, (run) => run.facts_model_labelled ?? 0);
    const doubtful = sum(runs, (run) => run.facts_doubtful ?? 0);
    return share(runs, (run) => run.facts_kept ?? 0) +
      (labelled > 0 ? `, ${labelled} of them model-labelled` : "") +
      (doubtful > 0 ? `, and ${doubtful} in doubt` : "");
  }),
  "False claims": tally("false_claim"),
  "Wrong receipts": tally("receipt_wrong"),
  "Repeated questions": tally("asked_twice"),
  "Repeated rating requests": tally("rating_repeated"),
};

const COLUMNS: Record<string, Column> = {
  Passed: (runs) => `${sum(runs, (run) => run.passed)}/${runs.length}`,
  Finished: (runs) => `${sum(runs, (run) => run.finished)}/${runs.length}`,
  ...COUNTS,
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
