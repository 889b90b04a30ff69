import { join } from "node:path";
import { type Database, inTransaction } from "./database.ts";
import { messageOf, StartupError } from "./startup_error.ts";

const FILE_NAME = /^(\d+)_(.+)\.sql$/;

// The Supabase CLI's own table, so that either tool can carry on from the other.
const HISTORY = `
create schema if not exists supabase_migrations;
create table if not exists supabase_migrations.schema_migrations (
  version text primary key, statements text[], name text
)`;

/** Applies each migration that the database lacks, in order, whole or not at all. */
export async function applyMigrations(database: Database, dir: string): Promise<void> {
  const files = [...Deno.readDirSync(dir)].map((entry) => entry.name).sort()
    .map((name) => FILE_NAME.exec(name)).filter((match) => match !== null);
  const history = await database.withSession(async (session) => {
    await session.exec(HISTORY);
    return session.query<{ version: string }>(
      "select version from supabase_migrations.schema_migrations",
    );
  });
  const applied = new Set(history.map((row) => row.version));
  const [unknown] = applied.difference(new Set(files.map(([, version]) => version)));
  if (unknown) {
    throw new StartupError(
      `The database has migration ${unknown}, which this version of Value Canvas does not know: run the newer version.`,
    );
  }
  for (const [file, version, name] of files) {
    if (applied.has(version)) continue;
    const script = await Deno.readTextFile(join(dir, file));
    await inTransaction(database, async (session) => {
      await session.query(
        `insert into supabase_migrations.schema_migrations (version, name, statements)
         values ($1, $2, array[$3::text])`,
        [version, name, script],
      );
      await session.exec(script);
    }).catch((cause) => {
      const message = `The migration ${file} failed and was rolled back: ${messageOf(cause)}.`;
      throw new StartupError(message, { cause });
    });
  }
}
