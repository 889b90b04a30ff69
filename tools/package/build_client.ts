/** npm's `prepare` step: writes the typed client to dist/, as one module and its declarations. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_DIR } from "../local/paths.ts";
import { npmProgram, outputOf, runDeno } from "../local/run_deno.ts";

const ENTRY = "shared/client/mod.ts";

rmSync(join(PROJECT_DIR, "dist"), { recursive: true, force: true });
outputOf(await runDeno(["bundle", "--platform=browser", "--output=dist/client.js", ENTRY]));
outputOf(
  await runDeno([
    ...npmProgram("typescript@5.9.3/tsc"),
    ...["--declaration", "--emitDeclarationOnly", "--allowImportingTsExtensions", "--skipLibCheck"],
    ...["--strict", "--target", "esnext", "--module", "nodenext", "--types", "node"],
    ...["--rootDir", "shared", "--outDir", "dist/types", ENTRY],
  ]),
);
