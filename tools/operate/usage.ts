/** `deno task usage`: reports a project's users, storage and model usage. */
import { parseArgs } from "node:util";
import { parseWholeNumber } from "../local/setting_values.ts";
import { ask, openProject, PROJECT_OPTIONS, PROJECT_USAGE, runCommand } from "./command.ts";
import { counted, size, table } from "./layout.ts";

const USAGE = `Usage: deno task usage --url URL [--days N] [--top N] [--json]

  --days N   How many days of model usage to show. Default 30.
  --top N    How many of the heaviest users to show. Default 10.
  --json     Print the figures as JSON.

${PROJECT_USAGE}`;

const OPTIONS = {
  ...PROJECT_OPTIONS,
  days: { type: "string", default: "30" },
  top: { type: "string", default: "10" },
  json: { type: "boolean" },
} as const;

const KINDS = { account: "account", guest: "guest", back_end: "back end's" } as const;
type Kind = keyof typeof KINDS;

interface Report {
  database_bytes: number;
  accounts: number;
  guests: number;
  documents: number;
  storage: { kind: Kind; users: number; bytes: number }[];
  most_storage: { user_id: string; kind: Kind; bytes: number }[];
  days: {
    day: string;
    users: number;
    calls: number;
    tokens_in: number;
    tokens_out: number;
    project_tokens: number;
  }[];
  most_tokens: { user_id: string; calls: number; tokens: number }[];
}

function describe(report: Report, days: number): string {
  const period = `the last ${counted(days, "day")}`;
  return [
    `${counted(report.accounts, "account")}, ${counted(report.guests, "guest")} and ` +
    `${counted(report.documents, "canvas", "canvases")}. ` +
    `The whole database takes ${size(report.database_bytes)} on disk.`,
    "\nStorage, as the quota counts it",
    table(
      ["kind of user", "users", "stored"],
      report.storage.map(({ kind, users, bytes }) => [KINDS[kind], users, size(bytes)]),
    ),
    "\nMost storage",
    table(
      ["user", "kind", "stored"],
      report.most_storage.map(({ user_id, kind, bytes }) => [user_id, KINDS[kind], size(bytes)]),
    ),
    `\nModel usage in ${period} (UTC)`,
    table(
      ["day", "users", "calls", "tokens in", "tokens out", "project's tokens"],
      report.days.map((
        { day, users, calls, tokens_in, tokens_out, project_tokens },
      ) => [day, users, calls, tokens_in, tokens_out, project_tokens]),
    ),
    `\nMost tokens in ${period}`,
    table(
      ["user", "calls", "tokens"],
      report.most_tokens.map(({ user_id, calls, tokens }) => [user_id, calls, tokens]),
    ),
  ].join("\n");
}

await runCommand(async () => {
  const { values: flags } = parseArgs({ args: Deno.args, options: OPTIONS });
  if (flags.help) return console.log(USAGE);
  const days = parseWholeNumber("--days", flags.days, 1, 3650);
  const top = parseWholeNumber("--top", flags.top, 1, 10_000);
  const report = await ask<Report>(openProject(flags.url, USAGE), "report_usage", { days, top });
  console.log(flags.json ? JSON.stringify(report, null, 2) : describe(report, days));
});
