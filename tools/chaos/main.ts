/** `deno task chaos`: exits with 1 if the database disagrees with what any client was told. */
import { parseArgs } from "node:util";
import { findPostgres, NO_POSTGRES } from "../local/postgres_server.ts";
import { messageOf } from "../local/startup_error.ts";
import { report } from "./report.ts";
import { type ChaosOptions, runChaos } from "./run.ts";
import { SAFEGUARDS } from "./safeguards.ts";

const USAGE = `Usage: deno task chaos [--users 50] [--turns 2200] [--seed 1]
To see the audit fail: ${SAFEGUARDS.map((name) => `[--without-${name}]`).join(" ")}`;

function wholeNumber(name: string, text: string, min: number): number {
  if (/^\d{1,9}$/.test(text) && Number(text) >= min) return Number(text);
  throw new Error(`--${name} must be a whole number of ${min} or more, not "${text}".`);
}

function readOptions(): ChaosOptions {
  const { values } = parseArgs({
    args: Deno.args,
    options: {
      users: { type: "string", default: "50" },
      turns: { type: "string", default: "2200" },
      seed: { type: "string", default: "1" },
      ...Object.fromEntries(SAFEGUARDS.map((name) => [`without-${name}`, { type: "boolean" }])),
      help: { type: "boolean" },
    },
  });
  if (values.help) {
    console.log(USAGE);
    Deno.exit(0);
  }
  if (!findPostgres()) throw new Error(NO_POSTGRES);
  return {
    users: wholeNumber("users", values.users, 2),
    turns: wholeNumber("turns", values.turns, 1),
    seed: wholeNumber("seed", values.seed, 0),
    without: SAFEGUARDS.filter((name) => `without-${name}` in values),
  };
}

let options: ChaosOptions;
try {
  options = readOptions();
} catch (error) {
  console.error(`${messageOf(error)}\n${USAGE}`);
  Deno.exit(2);
}

const { users, turns, seed, without = [] } = options;
console.log(
  `${users} users, ${turns} turns, seed ${seed}${without.map((name) => `, no ${name}`).join("")}`,
);
const seconds = (): number => Math.round(performance.now() / 1000);
const ledger = await runChaos({
  ...options,
  onProgress: (done) => done % 200 === 0 && console.log(`${done} turns after ${seconds()} s`),
});
console.log(
  `${report(ledger)}\n${ledger.violations.length ? "FAILED" : "Passed"} in ${seconds()} s`,
);
Deno.exit(ledger.violations.length > 0 ? 1 : 0);
