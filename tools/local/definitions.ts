/** Checks the canvas types. `deno task check` runs this file. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DefinitionError } from "../../shared/definition/parse.ts";
import { messageOf, StartupError } from "./startup_error.ts";

const FOLDER = new URL("../../shared/canvases/", import.meta.url);

/** An import's own error does not say which file is not JSON. */
function brokenJson(): string[] {
  return readdirSync(FOLDER, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".json")
  ).flatMap((name) => {
    try {
      JSON.parse(readFileSync(join(fileURLToPath(FOLDER), name), "utf8").replace(/^\ufeff/, ""));
      return [];
    } catch (error) {
      return [
        `shared/canvases/${name} is not JSON. Look for a missing or extra comma, quote or bracket: ${
          messageOf(error)
        }`,
      ];
    }
  });
}

/** Throws a `StartupError` that gives each mistake's place and cause. */
export async function requireSoundDefinitions(): Promise<void> {
  try {
    await import("../../shared/canvases/mod.ts");
  } catch (error) {
    if (error instanceof DefinitionError) throw new StartupError(error.message);
    throw new StartupError(
      brokenJson().join("\n") || `A canvas type cannot be loaded: ${messageOf(error)}`,
    );
  }
}

if (import.meta.main) {
  await requireSoundDefinitions().catch((error) => {
    if (!(error instanceof StartupError)) throw error;
    console.error(error.message);
    Deno.exit(1);
  });
}
