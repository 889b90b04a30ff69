import assert from "node:assert/strict";
import { join } from "node:path";
import { BUNDLE } from "../../tools/deploy/stage.ts";
import { FUNCTIONS_DIR } from "../../tools/local/paths.ts";
import { outputOf, runDeno } from "../../tools/local/run_deno.ts";

/** Whether the SDK is anywhere in the function's module graph, even behind a dynamic import. */
async function importsOpenAi(name: string) {
  const graph = await runDeno(["info", "--json", join(FUNCTIONS_DIR, name, "index.ts")]);
  const { modules }: { modules: { specifier: string }[] } = JSON.parse(outputOf(graph));
  return modules.some(({ specifier }) =>
    /^npm:\/?openai@|\/node_modules\/openai\//.test(specifier)
  );
}

Deno.test("history and documents do not load the OpenAI SDK, and the stream does", async () => {
  assert.equal(await importsOpenAi("history"), false);
  assert.equal(await importsOpenAi("documents"), false);
  assert.equal(await importsOpenAi("value-canvas-stream"), true);
});

Deno.test("the stream's bundle, which every cold start parses, is 1.2 MB at most", async () => {
  const source = join(FUNCTIONS_DIR, "value-canvas-stream", "index.ts");
  const { size } = new Blob([outputOf(await runDeno([...BUNDLE, source]))]);
  assert.ok(
    size > 100_000 && size <= 1_200_000,
    `it is ${size} bytes; one \`import { z } from "zod"\` brings in every locale`,
  );
});
