import assert from "node:assert/strict";
import { join } from "node:path";
import { startStack } from "../../tools/local/stack.ts";
import { postgresTest, startPostgresServer } from "../support/postgres.ts";
import { temporaryFolder } from "../support/process.ts";
import { PROBE } from "./probe.ts";

postgresTest("each migration is applied once, whole or not at all", async () => {
  await using server = await startPostgresServer();
  await using folder = await temporaryFolder();
  const write = (name: string, sql: string) => Deno.writeTextFile(join(folder.path, name), sql);
  const startAndStop = async () =>
    (await startStack({ ...PROBE, databaseUrl: server.url, migrationsDir: folder.path })).stop();

  await write("1_table.sql", "create table runs (n int); insert into runs values (1);");
  await write("2_broken.sql", "insert into runs values (2); select 1 / 0;");
  await assert.rejects(startAndStop, /2_broken.sql failed and was rolled back: division by zero/);
  await write("2_broken.sql", "insert into runs values (3);");
  await startAndStop();
  await startAndStop();
  assert.deepEqual(await server.query("select n from runs"), [{ n: 1 }, { n: 3 }]);
  assert.deepEqual(
    await server.query("select version, name from supabase_migrations.schema_migrations"),
    [{ version: "1", name: "table" }, { version: "2", name: "broken" }],
  );

  await Deno.remove(join(folder.path, "2_broken.sql"));
  await assert.rejects(startAndStop, /has migration 2, which this version/);
});

postgresTest("a server that is down, or is a Supabase project's, is refused", async () => {
  await using server = await startPostgresServer();
  const start = () => startStack({ ...PROBE, databaseUrl: server.url });
  await server.restart(() => assert.rejects(start, /DATABASE_URL cannot be used: .*ECONNREFUSED/));
  await server.query("create role supabase_admin");
  await assert.rejects(start, /names a Supabase database/);
});

postgresTest("legacyGrants opens new tables to the API roles, as older projects do", async () => {
  await using server = await startPostgresServer();
  await using stack = await startStack({ ...PROBE, databaseUrl: server.url, legacyGrants: true });
  const [{ granted }] = await stack.sql(
    "select has_table_privilege('anon', 'notes', 'insert') granted",
  );
  assert.equal(granted, true);
});
