/** Checks the canvas types. `deno task check` runs this file. */
import { DefinitionError } from "../../shared/definition/parse.ts";
import { StartupError } from "./startup_error.ts";

/** Throws a `StartupError` that gives each mistake's place and cause. */
export async function requireSoundDefinitions(): Promise<void> {
  try {
    await import("../../shared/canvases/mod.ts");
  } catch (error) {
    throw error instanceof DefinitionError ? new StartupError(error.message) : error;
  }
}

if (import.meta.main) {
  await requireSoundDefinitions().catch((error) => {
    if (!(error instanceof StartupError)) throw error;
    console.error(error.message);
    Deno.exit(1);
  });
}
