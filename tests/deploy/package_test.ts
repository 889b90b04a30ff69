import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { listFiles } from "../../tools/local/build_cache.ts";
import { PROJECT_DIR } from "../../tools/local/paths.ts";
import { npmProgram } from "../../tools/local/run_deno.ts";
import { descendantsOf, isRunning, launch, temporaryFolder } from "../support/process.ts";
import { waitFor } from "../support/wait.ts";

const CONSUMER = `
import { readFileSync } from "node:fs";
import { ValueCanvasClient } from "value-canvas";

const { url, secret_key } = JSON.parse(readFileSync(".data/stack.json", "utf8"));
const client = new ValueCanvasClient({ url, apiKey: secret_key, userId: "me" });
for await (const event of client.stream({ message: "Hello" })) {
  if (event.type === "done") console.log(event.message.custom_data.coach);
}`;

const TYPED_CONSUMER = `
import { ValueCanvasClient } from "value-canvas";

const client = new ValueCanvasClient({ url: "", apiKey: "" });
export const wrong: string = (await client.invoke({ message: "" })).output.custom_data.progress.done;`;

async function run(cwd: string, command: string, ...args: string[]) {
  const { code, output } = await launch(command, { args, cwd }).ended();
  assert.equal(code, 0, output);
  return output;
}

/** A repository with the work tree's files, as a fresh clone has them, and an operator's secrets. */
async function cloneInto(clone: string) {
  const files = await run(PROJECT_DIR, "git", "ls-files", "-z", "-co", "--exclude-standard");
  for (const file of files.split("\0").filter(Boolean)) {
    if (existsSync(join(PROJECT_DIR, file))) cpSync(join(PROJECT_DIR, file), join(clone, file));
  }
  await Deno.writeTextFile(join(clone, "supabase/functions/.env"), "OPENAI_API_KEY=secret\n");
  await run(clone, "git", "init");
  await run(clone, "git", "add", ".");
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
  await run(clone, "git", ...author, "commit", "--no-verify", "--no-gpg-sign", "-m", "Test");
}

async function assertServes(app: string, cache: string) {
  const installed = join(app, "node_modules/value-canvas");
  const filesBefore = listFiles(installed);
  assert.deepEqual(filesBefore.filter((file) => file.endsWith(".env")), []);
  const env = { PORT: "0", XDG_CACHE_HOME: cache, DENO_DIR: await denoDir() };
  const npx = launch("npx", { args: ["--no", "value-canvas"], cwd: app, env });
  try {
    const [, url] = await npx.printed(/running at (\S+)/);
    assert.match(await (await fetch(url)).text(), /<title>[^<]*Value Canvas/);
    await Deno.writeTextFile(join(app, "consumer.mjs"), CONSUMER);
    assert.equal(await run(app, "node", "consumer.mjs"), "worksheet\n");
  } finally {
    // As Ctrl+C does, since npx passes no signal through its shell.
    const family = descendantsOf(npx.pid);
    for (const pid of family) Deno.kill(pid, "SIGINT");
    await npx.ended();
    await waitFor(() => !family.some(isRunning));
  }
  assert.ok(existsSync(join(app, ".data/postgres")));
  assert.deepEqual(listFiles(installed), filesBefore);

  const args = ["--no", "--", "value-canvas", "examine", "--help"];
  const examine = await launch("npx", { args, cwd: app, env }).ended();
  assert.match(examine.output, /Usage/i);
  assert.equal(examine.code, 0);
}

async function denoDir(): Promise<string> {
  return JSON.parse(await run(PROJECT_DIR, Deno.execPath(), "info", "--json")).denoDir;
}

Deno.test("the package", async (t) => {
  await using home = await temporaryFolder();
  const [clone, cache] = [join(home.path, "clone"), join(home.path, "cache")];
  await cloneInto(clone);

  async function install(name: string, source: string) {
    const app = join(home.path, name);
    await Deno.mkdir(app);
    await run(app, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
    return app;
  }

  await t.step(
    "installed from its tarball, serves the workspace and has a typed client",
    async () => {
      const [tarball] = /^\S+\.tgz$/m.exec(await run(clone, "npm", "pack"))!;
      const app = await install("from-tarball", join(clone, tarball));
      await assertServes(app, cache);

      await Deno.writeTextFile(join(app, "typed.mts"), TYPED_CONSUMER);
      const flags = "--noEmit --strict --skipLibCheck --target esnext --module nodenext".split(" ");
      const args = [...npmProgram("typescript@5.9.3/tsc"), ...flags, "typed.mts"];
      const { output } = await launch(Deno.execPath(), { args, cwd: app }).ended();
      assert.match(output, /^[^\n]*'number' is not assignable to type 'string'\.\n$/);

      const client = await Deno.readTextFile(join(app, "node_modules/value-canvas/dist/client.js"));
      assert.doesNotMatch(
        client,
        /^import |\b(Deno|process|Buffer)\./m,
        "a browser can load it as it is",
      );
    },
  );

  await t.step("installed from a git URL, does the same", async () => {
    await assertServes(await install("from-git", `git+file://${clone}`), cache);
  });
});
