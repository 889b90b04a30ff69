/**
 * The docs' code blocks, by the language on their fence. `ts` is type-checked as a module in the
 * project's root, and `ts run` is also run. A page's `sh` blocks with `curl` run in one shell.
 */
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DENO_CONFIG, PROJECT_DIR } from "../../tools/local/paths.ts";
import { outputOf, runDeno } from "../../tools/local/run_deno.ts";
import { launch, temporaryFolder } from "../support/process.ts";
import { stackTests } from "../support/stack.ts";
import { EXAMPLES, examplesIn } from "./pages.ts";

const test = stackTests();
const CHECKED = ["ts", "ts run", "sh", "sql", "json", "dotenv"];
const NOT_CODE = ["text", "mermaid"];

async function writeModule(dir: string, { where, text }) {
  const root = pathToFileURL(PROJECT_DIR).href;
  const file = join(dir, `${where.replace(/\W+/g, "_")}.ts`);
  const source = text.replaceAll('from "value-canvas"', 'from "./shared/client/mod.ts"')
    .replaceAll('from "./', `from "${root}`);
  await Deno.writeTextFile(file, source);
  return file;
}

Deno.test("every code block is in a language that a test checks", () => {
  const unchecked = EXAMPLES.filter(({ language }) =>
    ![...CHECKED, ...NOT_CODE].includes(language)
  );
  assert.deepEqual(unchecked.map(({ where, language }) => `${where}: "${language}"`), []);
});

Deno.test("every JSON example parses", () => {
  for (const { where, text } of examplesIn("json")) {
    assert.doesNotThrow(() => JSON.parse(text), where);
  }
});

Deno.test("every TypeScript example type-checks", async () => {
  await using folder = await temporaryFolder();
  const files = examplesIn("ts", "ts run").map((example) => writeModule(folder.path, example));
  outputOf(await runDeno(["check", "--config", DENO_CONFIG, ...await Promise.all(files)]));
});

for (const example of examplesIn("ts run")) {
  test(`${example.where} runs`, async (stack) => {
    await using folder = await temporaryFolder();
    const file = await writeModule(folder.path, example);
    const env = {
      SUPABASE_URL: stack.url,
      SUPABASE_PUBLISHABLE_KEY: stack.publishableKey,
      SUPABASE_SECRET_KEY: stack.secretKey,
    };
    const args = ["run", "-Aq", "--config", DENO_CONFIG, file];
    const { success, stdout, stderr } = await runDeno(args, env);
    assert.deepEqual({ success, stderr }, { success: true, stderr: "" });
    assert.notEqual(stdout, "");
  });
}

const requests = examplesIn("sh").filter(({ text }) => /\bcurl\b/.test(text));
for (const [page, examples] of Map.groupBy(requests, ({ page }) => page)) {
  test(`the requests in ${page} succeed`, async (stack) => {
    await using folder = await temporaryFolder();
    await Deno.symlink(stack.dataDir, join(folder.path, ".data"));
    const script = [
      "set -euo pipefail",
      'curl() { command curl --fail-with-body --no-progress-meter "$@" || kill $$; }',
      ...examples.map(({ text }) => text.replaceAll("http://127.0.0.1:8700", stack.url)),
    ].join("\n");
    const { code, output } = await launch("bash", { args: ["-c", script], cwd: folder.path })
      .ended();
    assert.equal(code, 0, output);
    assert.doesNotMatch(output, /^data: \{"error"/m);
  });
}

for (const { where, text } of examplesIn("sql")) {
  test(`${where} runs`, (stack) => stack.exec(`begin; ${text}\n; rollback`));
}
