import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { CACHE_DIR } from "./paths.ts";

const GENERATED = new Set(["node_modules", "dist"]);

/** Every file under `dir`, sorted, as paths relative to it with forward slashes. */
export function listFiles(dir: string): string[] {
  return [...Deno.readDirSync(dir)]
    .filter((entry) => !GENERATED.has(entry.name))
    .flatMap(({ name, isDirectory }) =>
      isDirectory ? listFiles(join(dir, name)).map((file) => `${name}/${file}`) : [name]
    )
    .sort();
}

function fingerprint(sources: string[]): string {
  const hash = createHash("sha256");
  for (const source of sources) {
    for (const file of Deno.statSync(source).isDirectory ? listFiles(source) : [""]) {
      hash.update(`${file}\0`).update(Deno.readFileSync(file ? join(source, file) : source));
    }
  }
  return hash.digest("hex").slice(0, 16);
}

export interface CachedBuild<Result> {
  name: string;
  /** The files and folders whose content decides whether the last build still holds. */
  sources: string[];
  build(outDir: string): Promise<void>;
  /** Takes what it needs from the build, which a later one may remove. */
  read(dir: string): Result | Promise<Result>;
}

/** Builds only when the sources changed. Safe between processes, and if one dies half-way. */
export async function fromBuildCache<Result>(job: CachedBuild<Result>): Promise<Result> {
  const home = join(CACHE_DIR, job.name);
  await Deno.mkdir(CACHE_DIR, { recursive: true });
  using lock = await Deno.open(`${home}.lock`, { create: true, write: true });
  await lock.lock(true);
  const dir = join(home, fingerprint(job.sources));
  if (!existsSync(dir)) {
    if (existsSync(home)) await Deno.remove(home, { recursive: true });
    const unfinished = join(home, "unfinished");
    await Deno.mkdir(unfinished, { recursive: true });
    await job.build(unfinished);
    await Deno.rename(unfinished, dir);
  }
  return await job.read(dir);
}
