import { cpSync } from "node:fs";
import { join } from "node:path";
import { parse, stringify } from "smol-toml";
import { listFunctions } from "../local/functions/mod.ts";
import { FUNCTIONS_DIR, MIGRATIONS_DIR, PROJECT_DIR } from "../local/paths.ts";
import { outputOf, runDeno } from "../local/run_deno.ts";

/** Supabase's limit for a function that is deployed without Docker. */
export const MAX_FUNCTION_BYTES = 5_000_000;

// The packages' Node builds use globals, such as Buffer, that Deno 2.1 does not give a bundle.
export const BUNDLE: readonly string[] = [
  "bundle",
  "--platform=browser",
  "--minify",
  "--keep-names",
];

/**
 * Writes a Supabase project to `workdir` in which each function is one bundled file, and returns
 * the files' sizes. From source, Supabase would ignore deno.lock and pack whole npm packages.
 */
export async function stageProject(workdir: string): Promise<Map<string, number>> {
  const home = join(workdir, "supabase");
  cpSync(MIGRATIONS_DIR, join(home, "migrations"), { recursive: true });
  const config = parse(await Deno.readTextFile(join(PROJECT_DIR, "supabase", "config.toml")));
  const functions: Record<string, { verify_jwt: boolean; entrypoint: string }> = {};
  const sizes = new Map<string, number>();
  const names = listFunctions(FUNCTIONS_DIR);
  const sources = names.map((name) => join(FUNCTIONS_DIR, name, "index.ts"));
  outputOf(await runDeno([...BUNDLE, "--outdir", join(home, "functions"), ...sources]));
  for (const name of names) {
    const entrypoint = `./functions/${name}/index.js`;
    const { size } = await Deno.stat(join(home, entrypoint));
    if (size > MAX_FUNCTION_BYTES) {
      throw new Error(`The function ${name} is ${size} bytes; the limit is ${MAX_FUNCTION_BYTES}.`);
    }
    sizes.set(name, size);
    functions[name] = { verify_jwt: false, entrypoint };
  }
  await Deno.writeTextFile(join(home, "config.toml"), stringify({ ...config, functions }));
  return sizes;
}
