/** Who imports whom, as Deno's own parser and resolver see it. */
import { existsSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** Paths are from the project's root, with forward slashes. */
export interface Import {
  from: string;
  to: string;
  /** False for `import type` and `export type`, which leave nothing in a bundle. */
  atRunTime: boolean;
}

export interface Graph {
  files: string[];
  imports: Import[];
  /** Why a file's imports are not known. */
  unreadable: string[];
}

interface Module {
  specifier: string;
  error?: string;
  dependencies?: Partial<Record<"code" | "type", { specifier?: string }>>[];
}

const SOURCE = /\.[cm]?[jt]sx?$/;

export function filesIn(root: string, folder: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  return [...Deno.readDirSync(join(root, folder))]
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .flatMap(({ name, isDirectory }) =>
      isDirectory ? filesIn(root, `${folder}/${name}`) : [`${folder}/${name}`]
    ).sort();
}

/** `deno info` takes one module, so it is given one that imports all the others. */
async function modulesOf(root: string, sources: readonly string[]): Promise<Module[]> {
  const entry = await Deno.makeTempFile({ suffix: ".ts" });
  try {
    const urls = sources.map((file) => JSON.stringify(pathToFileURL(join(root, file))));
    await Deno.writeTextFile(entry, urls.map((url) => `import ${url};`).join("\n"));
    const config = join(root, "deno.json");
    const { success, stdout } = await new Deno.Command(Deno.execPath(), {
      args: ["info", "--json", ...existsSync(config) ? ["--config", config] : [], entry],
      cwd: root,
      stderr: "inherit",
    }).output();
    if (!success) throw new Error("`deno info` failed");
    return JSON.parse(new TextDecoder().decode(stdout)).modules;
  } finally {
    await Deno.remove(entry);
  }
}

/** Every file in these folders, whether or not anything imports it. */
export async function readGraph(project: string, folders: readonly string[]): Promise<Graph> {
  const root = await Deno.realPath(project);
  const pathOf = (url?: string): string | undefined =>
    url?.startsWith("file:") ? relative(root, fileURLToPath(url)).replaceAll(sep, "/") : undefined;
  const files = folders.flatMap((folder) => filesIn(root, folder));
  const sources = files.filter((file) => SOURCE.test(file));
  const modules = new Map(
    (await modulesOf(root, sources)).map((module) => [pathOf(module.specifier), module]),
  );
  return {
    files,
    imports: sources.flatMap((from) =>
      (modules.get(from)?.dependencies ?? []).flatMap(({ code, type }) => {
        const targets = new Set([pathOf(code?.specifier), pathOf(type?.specifier)]);
        return [...targets].filter((to) => to !== undefined)
          .map((to) => ({ from, to, atRunTime: to === pathOf(code?.specifier) }));
      })
    ),
    unreadable: sources.flatMap((file) => {
      const error = modules.has(file) ? modules.get(file)?.error : "Deno did not load it";
      return error ? [`${file}: ${error}`] : [];
    }),
  };
}
