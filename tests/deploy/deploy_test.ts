import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { generateTypes, TYPES_FILE } from "../../tools/deploy/database_types.ts";
import { MAX_FUNCTION_BYTES } from "../../tools/deploy/stage.ts";
import { supabase } from "../../tools/deploy/supabase_cli.ts";
import { listFunctions } from "../../tools/local/functions/mod.ts";
import { CACHE_DIR, FUNCTIONS_DIR, MIGRATIONS_DIR } from "../../tools/local/paths.ts";
import { outputOf, runDeno } from "../../tools/local/run_deno.ts";
import { startStack } from "../../tools/local/stack.ts";
import { startOtlpReceiver } from "../integration/otlp_receiver.ts";
import { tourEveryRoute } from "../integration/tour.ts";
import { postgresTest, startPostgresServer } from "../support/postgres.ts";
import { launch, temporaryFolder } from "../support/process.ts";
import { skipWithout } from "../support/programs.ts";
import { startTestStack, type TestStackOptions, waitFor } from "../support/stack.ts";
import { PROJECT_REF, startManagementApi } from "./management_api.ts";
import { smoke } from "./smoke.ts";

const FUNCTIONS = listFunctions(FUNCTIONS_DIR);

/** The command that runs a script on the Deno that Supabase's edge runtime embeds. */
async function edgeDeno(cwd: string) {
  const args = ["-y", "deno@2.1.4", "eval", "console.log(Deno.version.deno, Deno.execPath())"];
  const { output } = await launch("npx", { args, cwd }).ended();
  const path = /^2\.1\.4 (.+)$/m.exec(output)?.[1];
  assert.ok(path, output);
  return [path, "run", "-Aq", "--no-config", "--node-modules-dir=none"];
}

/** Serves what was uploaded, and nothing else, on that Deno, and uses every route with a model. */
async function assertUploadsWork(dir: string, flags: string[], options: TestStackOptions = {}) {
  await using receiver = startOtlpReceiver();
  await using stack = await startTestStack({
    ...options,
    model: true,
    site: true,
    functionsDir: join(dir, "supabase/functions"),
    functionRuntime: [...await edgeDeno(dir), ...flags],
    env: {
      ...receiver.env,
      DENO_DIR: join(CACHE_DIR, "deno-2.1"),
      DENO_NO_PACKAGE_JSON: "1",
      DENO_TLS_CA_STORE: "system,mozilla",
    },
  });
  stack.model.next({ reply: "Good to meet you." });
  const { success, stdout } = await smoke(stack);
  assert.ok(success, [stdout, ...stack.logs].join("\n"));
  assert.match(stdout, /stored one \(model coach\)/);
  await tourEveryRoute(stack);
  await waitFor(() => receiver.spans().some(({ name }) => name.startsWith("chat ")));
}

postgresTest("deno task deploy, through the real Supabase CLI", async (t) => {
  await using api = await startManagementApi();
  await using server = await startPostgresServer();
  await using folder = await temporaryFolder();
  // With no migrations, the stack leaves what a new project has: the roles, auth and realtime.
  const databaseUrl = server.url;
  await (await startStack({ databaseUrl, migrationsDir: folder.path })).stop();
  const secrets = join(folder.path, "secrets.env");
  // As PowerShell saves it.
  await Deno.writeFile(secrets, Buffer.from("\ufeffOPENAI_API_KEY=sk-not-a-key\r\n", "utf16le"));
  const deploy = (url: string) =>
    runDeno([
      ...["task", "deploy", "--yes", "--project-ref", PROJECT_REF],
      ...["--secrets", secrets, "--database-url", url],
    ], api.env);

  await t.step("uploads nothing when the migrations fail", async () => {
    const { success, stderr } = await deploy(databaseUrl.replace("/postgres?", "/missing?"));
    assert.match(stderr, /Migrating the database failed/);
    assert.deepEqual([success, api.uploads.size, api.secrets], [false, 0, {}]);
  });

  await t.step("pushes every migration, the secrets, and each function under 5 MB", async () => {
    const report = outputOf(await deploy(databaseUrl));
    assert.ok(!report.includes("sk-not-a-key"));
    const history = await server.query("select from supabase_migrations.schema_migrations");
    assert.equal(history.length, [...Deno.readDirSync(MIGRATIONS_DIR)].length);
    assert.deepEqual(api.secrets, { OPENAI_API_KEY: "sk-not-a-key" });
    assert.deepEqual([...api.uploads.keys()].sort(), FUNCTIONS);
    for (const { metadata, files } of api.uploads.values()) {
      assert.equal(metadata.verify_jwt, false);
      assert.deepEqual(files.map((file) => file.name), [metadata.entrypoint_path]);
      assert.ok(files[0].size < MAX_FUNCTION_BYTES);
    }
  });

  const inspect = async (...args: string[]) =>
    void outputOf(await supabase(["db", ...args, `--remote=${databaseUrl}`], api.env));
  const linters = await server.query(
    "select from pg_available_extensions where name = 'plpgsql_check'",
  );
  await t.step({
    name: "leaves a schema on which db lint has no warning",
    ignore: skipWithout(linters.length),
    fn: () => inspect("lint", "--schema=public,private", "--fail-on=warning"),
  });
  await t.step(
    "leaves a schema on which db advisors has no warning",
    () => inspect("advisors", "--fail-on=warn"),
  );

  await t.step("leaves a schema that the committed types match", async () => {
    const current = await generateTypes(databaseUrl) === await Deno.readTextFile(TYPES_FILE);
    assert.ok(current, "The database types are out of date: run `deno task types`");
  });

  await t.step("uploads files that run on Deno 2.1 with no package from anywhere", async () => {
    await api.unpack(folder.path);
    for (const name of FUNCTIONS) {
      const dir = join(folder.path, "supabase/functions", name);
      await Deno.writeTextFile(join(dir, "index.ts"), 'import "./index.js";');
    }
    await assertUploadsWork(folder.path, ["--no-npm", "--no-remote"], { databaseUrl });
  });
});

Deno.test("the sources that the CLI finds run on Deno 2.1 with the import map alone", async () => {
  await using api = await startManagementApi();
  await using folder = await temporaryFolder();
  const args = ["functions", "deploy", "--use-api", "--yes", `--remote=${PROJECT_REF}`];
  const outcome = await supabase(args, api.env);
  outputOf(outcome);
  assert.doesNotMatch(outcome.stderr, /WARN/, "the CLI only warns of a file that it cannot find");
  assert.deepEqual([...api.uploads.keys()].sort(), FUNCTIONS);

  await api.unpack(folder.path);
  const importMap = join(folder.path, api.uploads.get("info")!.metadata.import_map_path!);
  await assertUploadsWork(folder.path, ["--import-map", importMap]);
});
