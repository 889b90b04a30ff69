/** Builds the three contenders as a deploy builds a function: each one minified file. */
import { join } from "node:path";
import { BUNDLE } from "../deploy/stage.ts";
import { FUNCTIONS_DIR, PROJECT_DIR } from "../local/paths.ts";
import { outputOf, runDeno } from "../local/run_deno.ts";
import type { Entry } from "./contender.ts";

export const NAMES = ["ours", "floor", "peer"] as const;
export type Name = typeof NAMES[number];
export type Each<Value> = Record<Name, Value>;

export function each<Value>(make: (name: Name) => Value): Each<Value> {
  return { ours: make("ours"), floor: make("floor"), peer: make("peer") };
}

const HOME = join(PROJECT_DIR, "tools", "bench");
// The peer has its own dependencies, which Deno fetches the first time that they are needed.
const PEER_CONFIG = ["--frozen", `--config=${join(HOME, "peer", "deno.json")}`];
// Its Postgres driver needs Node's modules, which a build for browsers lacks.
const BUNDLE_PEER = [...BUNDLE.filter((flag) => !flag.startsWith("--platform")), ...PEER_CONFIG];

export interface Built extends Entry {
  bundleBytes: number;
}

export async function buildEntries(dir: string, databaseUrl: string): Promise<Each<Built>> {
  async function build(functionName: string, sourceDir: string, command = BUNDLE): Promise<Built> {
    const bundle = join(dir, functionName, "bundle.js");
    outputOf(await runDeno([...command, "--output", bundle, join(sourceDir, "index.ts")]));
    await Deno.writeTextFile(join(dir, functionName, "index.ts"), 'import "./bundle.js";\n');
    return { dir, functionName, bundleBytes: (await Deno.stat(bundle)).size };
  }

  const entries = {
    ours: await build("value-canvas-stream", join(FUNCTIONS_DIR, "value-canvas-stream")),
    floor: await build("floor", join(HOME, "floor")),
    peer: await build("peer", join(HOME, "peer"), BUNDLE_PEER),
  };
  const setUp = ["run", "-A", ...PEER_CONFIG, join(HOME, "peer", "set_up.ts")];
  outputOf(await runDeno(setUp, { SUPABASE_DB_URL: databaseUrl }));
  return entries;
}
