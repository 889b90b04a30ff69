/** `deno task export-user`: makes a user's download here, free of a function's limit on CPU. */
import { parseArgs } from "node:util";
import { readSettings } from "../../shared/base/settings.ts";
import { NO_SPAN } from "../../shared/base/telemetry/trace.ts";
import { exportAccount } from "../../shared/operations/export_account.ts";
import { loadAccount } from "../../shared/store/accounts.ts";
import { DatabaseLink } from "../../shared/store/link.ts";
import { Rpc } from "../../shared/store/rpc.ts";
import {
  ask,
  openProject,
  type Project,
  PROJECT_OPTIONS,
  PROJECT_USAGE,
  runCommand,
} from "./command.ts";
import { size } from "./layout.ts";

const USAGE = `Usage: deno task export-user --url URL --user ID --out FILE

  --user ID    The user whose data it is.
  --out FILE   The zip file to write. It must not exist.

${PROJECT_USAGE}`;

const OPTIONS = { ...PROJECT_OPTIONS, user: { type: "string" }, out: { type: "string" } } as const;

function rpcOf({ url, secretKey, supabase }: Project): Rpc {
  const env: Record<string, string> = { SUPABASE_URL: url, SUPABASE_SERVICE_ROLE_KEY: secretKey };
  const { database } = readSettings((name) => env[name]);
  return new Rpc(new DatabaseLink(supabase, database), {}, NO_SPAN);
}

await runCommand(async () => {
  const { values: { help, url, user, out } } = parseArgs({ args: Deno.args, options: OPTIONS });
  if (help) return console.log(USAGE);
  if (!user || !out) throw new Error(`--user and --out are required.\n\n${USAGE}`);
  const project = openProject(url, USAGE);
  await ask(project, "ping", {});
  const rpc = rpcOf(project);
  if (!(await loadAccount(rpc, user)).bytes) throw new Error("That user has stored nothing.");

  const { pieces } = await exportAccount({ rpc, userId: user });
  const file = await Deno.open(out, { write: true, createNew: true, mode: 0o600 });
  try {
    await ReadableStream.from(pieces).pipeTo(file.writable);
  } catch (error) {
    await Deno.remove(out);
    throw error;
  }
  console.log(`Wrote ${out} (${size((await Deno.stat(out)).size)})`);
});
