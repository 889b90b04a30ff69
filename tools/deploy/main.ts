/** `deno task deploy`: the migrations, the secrets and the functions, through the Supabase CLI. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs, parseEnv } from "node:util";
import { decodeText } from "../../shared/features/import/decode.ts";
import { requireSoundDefinitions } from "../local/definitions.ts";
import { requireSoundSettings } from "../local/settings.ts";
import { messageOf } from "../local/startup_error.ts";
import { stageProject } from "./stage.ts";
import { CLI_PACKAGE, supabaseOnTerminal } from "./supabase_cli.ts";

const DEFAULT_SECRETS = "supabase/functions/.env";
const USAGE = `Usage: deno task deploy --project-ref REF [options]

  --project-ref REF    The 20 letters in the project's address, REF.supabase.co.
  --secrets FILE       The functions' settings. Default: ${DEFAULT_SECRETS}, if it exists.
  --database-url URL   Migrate through this connection, not the one that the CLI finds.
  --yes                Answer yes to the CLI's questions.

Sign in first with "npx ${CLI_PACKAGE} login", or set SUPABASE_ACCESS_TOKEN.`;

const OPTIONS = {
  "project-ref": { type: "string" },
  "database-url": { type: "string" },
  secrets: { type: "string" },
  yes: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

async function deploy(workdir: string): Promise<void> {
  const { values: flags } = parseArgs({ args: Deno.args, options: OPTIONS });
  if (flags.help) return console.log(USAGE);
  const ref = flags["project-ref"] ?? "";
  if (!/^[a-z]{20}$/.test(ref)) throw new Error(`--project-ref must be 20 letters.\n\n${USAGE}`);
  const secrets = flags.secrets ?? (existsSync(DEFAULT_SECRETS) ? DEFAULT_SECRETS : undefined);
  if (secrets && !existsSync(secrets)) throw new Error(`There is no file ${secrets}.`);
  // PowerShell writes UTF-16, which the CLI cannot read, so it is given a copy.
  const settings = secrets ? decodeText(await Deno.readFile(secrets)) : "";
  requireSoundSettings(parseEnv(settings));
  const copy = join(workdir, "secrets.env");
  await Deno.writeTextFile(copy, settings, { mode: 0o600 });

  async function step(title: string, ...args: string[]): Promise<void> {
    console.log(`\n${title}`);
    const common = ["--workdir", workdir, ...flags.yes ? ["--yes"] : []];
    if (await supabaseOnTerminal([...args, ...common])) return;
    throw new Error(`${title} failed, and nothing after it was done. It is safe to deploy again.`);
  }

  await requireSoundDefinitions();
  console.log("Bundling the functions");
  for (const [name, size] of await stageProject(workdir)) {
    console.log(`  ${name}: ${(size / 1e6).toFixed(2)} MB`);
  }
  const remote = `--remote=${ref}`;
  await step("Checking the configuration", "config", "validate");
  // The schema and the settings go first, so that new code never runs without them.
  await step("Migrating the database", "db", "push", `--remote=${flags["database-url"] ?? ref}`);
  // The CLI refuses a file with nothing in it, as a new copy of .env.example is.
  if (Object.keys(parseEnv(settings)).length > 0) {
    await step(`Sending ${secrets}`, "secrets", "set", remote, "--env-file", copy);
  } else {
    console.log(
      `\nNothing is set in ${
        secrets ?? DEFAULT_SECRETS
      }, so the project's secrets stay as they are.`,
    );
  }
  await step("Uploading the functions", "functions", "deploy", remote, "--use-api");
  console.log(`\nDeployed. Check it with: deno task smoke --url https://${ref}.supabase.co`);
}

const workdir = await Deno.makeTempDir({ prefix: "value-canvas-deploy-" });
try {
  await deploy(workdir);
} catch (error) {
  console.error(messageOf(error));
  Deno.exitCode = 1;
} finally {
  await Deno.remove(workdir, { recursive: true });
}
