/** Runs scenarios one after another, showing progress and writing each report as it ends. */
import { join } from "node:path";
import type { Environment } from "../local/settings.ts";
import { examinerModelFrom } from "./examiner_model.ts";
import { judge } from "./judge.ts";
import { ModelPlayer } from "./model_player.ts";
import type { Options } from "./options.ts";
import { recordingOf } from "./recording.ts";
import { type Cast, describeAsking, describeFinding, renderReport } from "./report.ts";
import { type Result, resultOf, RESULTS_FILE, summarise } from "./results.ts";
import { type CheckedTurn, examine } from "./run.ts";
import type { Scenario } from "./scenarios.ts";
import { ScriptedPlayer } from "./scripted_player.ts";
import { openTarget } from "./target.ts";
import { UsageError } from "./usage_error.ts";

function timestamp(date: Date): string {
  return date.toISOString().replace(/[:.]/g, "-");
}

function showTurn({ reply, seconds, findings }: CheckedTurn, number: number): void {
  const { progress: { done, total }, asking } = reply.custom_data;
  const line = `  turn ${number}, ${done}/${total} done, asks for ${describeAsking(asking)}`;
  // Quick turns would only flood the screen.
  if (seconds >= 1 || findings.length > 0 || asking.kind === "nothing" || number % 20 === 0) {
    console.error(`${line} (${seconds.toFixed(1)} s)`);
  }
  for (const finding of findings) console.error(`    ${describeFinding(finding)}`);
}

function writeJson(file: string, data: unknown): Promise<void> {
  return Deno.writeTextFile(file, `${JSON.stringify(data, null, 2)}\n`);
}

function playable(scenarios: readonly Scenario[], hasModel: boolean): Scenario[] {
  const kept = scenarios.filter(({ behaviour }) => hasModel || !behaviour.needs_model);
  const left = new Set(scenarios.filter((one) => !kept.includes(one)).map((s) => s.behaviour.id));
  const reason = `These need the model coach: ${[...left].join(", ")}.`;
  if (kept.length === 0) throw new UsageError(`${reason} Set OPENAI_API_KEY or OPENAI_BASE_URL.`);
  if (left.size > 0) console.error(`${reason} They are left out.`);
  return kept;
}

/** True when every run was played and passed. */
export async function runBatch(
  scenarios: readonly Scenario[],
  options: Options,
  env: Environment,
  signal: AbortSignal,
): Promise<boolean> {
  const model = options.scripted && !options.judge ? undefined : examinerModelFrom(env);
  const speaker = options.scripted ? undefined : model;
  const marker = options.judge ? model : undefined;
  await using target = await openTarget(options, env);
  const info = await target.newOwner().info();
  const cast: Cast = {
    coach: info.model ?? "worksheet",
    player: speaker?.name ?? "scripted",
    judge: marker?.name,
  };
  const castLine = `Coach: ${cast.coach}. Player: ${cast.player}. Judge: ${cast.judge ?? "none"}.`;
  console.error(castLine);
  const queue = playable(scenarios, info.coach === "model")
    .flatMap((scenario) => Array<Scenario>(options.repeat).fill(scenario));
  const folder = join(options.out, timestamp(new Date()));
  await Deno.mkdir(folder, { recursive: true });

  const results: Result[] = [];
  for (const scenario of queue) {
    if (signal.aborted) break;
    console.error(`[${results.length + 1}/${queue.length}] ${scenario.id}`);
    const run = await examine(scenario, {
      client: target.newOwner(),
      player: speaker ? new ModelPlayer(scenario, speaker) : new ScriptedPlayer(scenario),
      judge: marker,
      maxTurns: options.maxTurns,
      signal,
      onTurn: showTurn,
    });
    const marks = marker && !signal.aborted ? await judge(marker, run.turns) : [];
    const name = join(folder, `${timestamp(run.startedAt)}_${scenario.id.replace("/", "_")}`);
    await Deno.writeTextFile(`${name}.md`, renderReport(run, cast, marks));
    if (target.recorder) {
      await writeJson(`${name}.json`, recordingOf(run, cast.coach, target.recorder.take()));
    }
    const result = resultOf(run);
    results.push(result);
    await writeJson(join(folder, RESULTS_FILE), results);
    for (const finding of run.ending) console.error(`    ${describeFinding(finding)}`);
    console.error(`  ${result.passed ? "PASS" : "FAIL"} ${name}.md`);
  }

  const spent = model ? ` The Examiner's own model used ${model.tokens} tokens.` : "";
  const summary = `${castLine}${spent}\n\n${summarise(results, options.repeat)}\n`;
  await Deno.writeTextFile(join(folder, "summary.md"), `# Examiner summary\n\n${summary}`);
  console.log(`\n${summary}\nReports are in ${folder}`);
  return results.length === queue.length && results.every(({ passed }) => passed);
}
