/** `deno task types`: generates the database's TypeScript types from the migrations. */
import { join } from "node:path";
import { PROJECT_DIR } from "../local/paths.ts";
import { startPostgresServer } from "../local/postgres_server.ts";
import { outputOf, runDeno } from "../local/run_deno.ts";
import { startStack } from "../local/stack.ts";
import { supabase } from "./supabase_cli.ts";

export const TYPES_FILE: string = join(PROJECT_DIR, "shared", "contract", "database.ts");
const HEADER = "// Generated from the migrations by `deno task types`. Do not edit.\n\n";

/** What the types file should hold for a migrated database. */
export async function generateTypes(databaseUrl: string): Promise<string> {
  const args = ["gen", "types", `--remote=${databaseUrl}`, "--schema", "public"];
  // The general-purpose helper types that follow the schema's own are left out.
  const [types] = outputOf(await supabase(args)).split(/^type DatabaseWithoutInternals/m);
  const file = await Deno.makeTempFile({ suffix: ".ts" });
  try {
    await Deno.writeTextFile(file, HEADER + types);
    outputOf(await runDeno(["fmt", "--no-config", "--line-width=100", file]));
    return await Deno.readTextFile(file);
  } finally {
    await Deno.remove(file);
  }
}

if (import.meta.main) {
  await using server = await startPostgresServer();
  await (await startStack({ databaseUrl: server.url })).stop();
  await Deno.writeTextFile(TYPES_FILE, await generateTypes(server.url));
  console.log(`Wrote ${TYPES_FILE}`);
}
