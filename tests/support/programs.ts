import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function findOnPath(...names: string[]) {
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Whether to skip a test that needs a program. CI must have them all, so there it runs and fails. */
export function skipWithout(found: unknown) {
  return !found && Deno.env.get("CI") !== "true";
}
