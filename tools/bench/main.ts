/** `deno task bench`: prints the tables of docs/performance.md. */
import { cpus, loadavg, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { COACHING_LIMITS } from "../../shared/contract/coaching_limits.ts";
import { findPostgres, NO_POSTGRES, startPostgresServer } from "../local/postgres_server.ts";
import { startStack } from "../local/stack.ts";
import { messageOf } from "../local/startup_error.ts";
import { startMockModel } from "../mock_model/mod.ts";
import { interleave, type Measurement, type Sizes } from "./bench.ts";
import { Contender } from "./contender.ts";
import { buildEntries, each } from "./entries.ts";
import { measureColdStart } from "./measures/cold_start.ts";
import { measureCounts } from "./measures/counts.ts";
import { measureDesk } from "./measures/desk.ts";
import { measureGrowth } from "./measures/growth.ts";
import { measureLoad } from "./measures/load.ts";
import { measureStreaming, measureTurns } from "./measures/turns.ts";
import { CANVAS } from "./script.ts";
import { Thread } from "./thread.ts";

/** Growth comes last, since it fills the database. */
const MEASUREMENTS: Record<string, Measurement> = {
  counts: measureCounts,
  turns: measureTurns,
  streaming: measureStreaming,
  "cold-start": measureColdStart,
  load: measureLoad,
  desk: measureDesk,
  growth: measureGrowth,
};

const FULL: Sizes = {
  canvases: 4,
  slowTurns: 6,
  lateTurn: 500,
  otherCanvases: 10_000,
  streams: 200,
  bursts: 2,
  coldStarts: 10,
  groups: [30, 300, COACHING_LIMITS.canvases_in_a_group],
  desks: 20,
};
const QUICK: Sizes = {
  canvases: 1,
  slowTurns: 1,
  lateTurn: 80,
  otherCanvases: 100,
  streams: 10,
  bursts: 1,
  coldStarts: 2,
  groups: [3, 30],
  desks: 3,
};

const USAGE = `Usage: deno task bench [--quick] [${Object.keys(MEASUREMENTS).join("] [")}]
With no name, it takes every measurement. --quick uses small sizes, to try a change.`;

function refuse(problem: string): never {
  console.error(problem);
  Deno.exit(2);
}

function readArguments(): { names: string[]; sizes: Sizes } {
  try {
    const { values, positionals } = parseArgs({
      args: Deno.args,
      options: { quick: { type: "boolean" }, help: { type: "boolean" } },
      allowPositionals: true,
    });
    if (values.help) {
      console.log(USAGE);
      Deno.exit(0);
    }
    const known = Object.keys(MEASUREMENTS);
    const unknown = positionals.find((name) => !known.includes(name));
    if (unknown !== undefined) throw new RangeError(`There is no measurement "${unknown}"`);
    const names = known.filter((name) => positionals.length === 0 || positionals.includes(name));
    return { names, sizes: values.quick ? QUICK : FULL };
  } catch (error) {
    refuse(`${messageOf(error)}\n${USAGE}`);
  }
}

async function run(names: string[], sizes: Sizes): Promise<void> {
  const [load] = loadavg();
  const progress = (step: string): void =>
    console.error(`[${Math.round(performance.now() / 1000)} s] ${step}`);
  progress("starting Postgres and building the contenders");
  await using parts = new AsyncDisposableStack();
  const postgres = parts.use(await startPostgresServer({ durable: true }));
  const databaseUrl = postgres.url;
  const stack = parts.use(await startStack({ databaseUrl, log: console.error }));
  const platform = { stack, databaseUrl, model: parts.use(await startMockModel()) };
  const dir = parts.adopt(
    await Deno.makeTempDir({ prefix: "value-canvas-bench-" }),
    (made) => Deno.remove(made, { recursive: true }),
  );
  const entries = await buildEntries(dir, databaseUrl);
  const warm = each((name) => parts.use(new Contender(platform, entries[name])));
  const warmUp = each((name) => new Thread(warm[name]));
  await interleave(CANVAS, (name, turn) => warmUp[name].play(turn));

  const [{ server_version }] = await stack.sql<{ server_version: string }>("show server_version");
  console.log(
    `${cpus().length} cores (${cpus()[0].model}), ${Math.round(totalmem() / 2 ** 30)} GiB, ` +
      `Deno ${Deno.version.deno}, Postgres ${server_version.split(" ")[0]}. ` +
      `Load average at the start: ${load.toFixed(2)}.`,
  );
  for (const name of names) {
    progress(name);
    console.log(`\n${await MEASUREMENTS[name]({ platform, entries, warm, sizes })}`);
  }
  progress("done");
}

const { names, sizes } = readArguments();
if (Deno.build.os !== "linux") {
  refuse("The benchmark runs on Linux only: it reads CPU time and memory from /proc.");
}
if (!findPostgres()) refuse(NO_POSTGRES);
await run(names, sizes);
