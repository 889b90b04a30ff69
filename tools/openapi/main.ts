/** `deno task openapi`: writes the OpenAPI file. */
import { join } from "node:path";
import { allRoutes } from "../../shared/transports/all_routes.ts";
import { PROJECT_DIR } from "../local/paths.ts";
import { outputOf, runDeno } from "../local/run_deno.ts";
import { openApiDocument } from "./document.ts";

export const OPENAPI_FILE: string = join(PROJECT_DIR, "docs", "openapi.json");

if (import.meta.main) {
  await Deno.writeTextFile(OPENAPI_FILE, JSON.stringify(openApiDocument(allRoutes)));
  outputOf(await runDeno(["fmt", OPENAPI_FILE]));
  console.log(`Wrote ${OPENAPI_FILE}`);
}
