import assert from "node:assert/strict";
import { join } from "node:path";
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
