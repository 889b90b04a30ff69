/**
 * One Postgres server for a whole run, on which each stack gets a copy of a migrated database.
 * That takes a quarter of the CPU time of an embedded database, to start and for each turn.
 */
import postgres from "postgres";
import { findPostgres, startPostgresServer } from "../../tools/local/postgres_server.ts";

const URL_VARIABLE = "TEST_POSTGRES_URL";
const TEMPLATE = "migrated";
const CONNECTIONS_PER_FILE = 40;

/** For the runner. Without Postgres, or with `TEST_DATABASE=embedded`, it starts nothing. */
export async function startSharedPostgres(filesAtOnce: number) {
  const isWanted = findPostgres() && Deno.env.get("TEST_DATABASE") !== "embedded";
  const settings = { max_connections: filesAtOnce * CONNECTIONS_PER_FILE, full_page_writes: "off" };
  const server = isWanted ? await startPostgresServer({ settings }) : undefined;
  return { env: { [URL_VARIABLE]: server?.url ?? "" }, stop: () => server?.stop() };
}

export const hasSharedPostgres = () => Boolean(Deno.env.get(URL_VARIABLE));

function urlOf(database: string) {
  const url = new URL(Deno.env.get(URL_VARIABLE)!);
  url.pathname = database;
  return url.href;
}

async function asOwner(work: (sql: postgres.Sql) => Promise<unknown>) {
  const sql = postgres(urlOf("postgres"), { max: 1, fetch_types: false, onnotice: () => {} });
  await work(sql).finally(() => sql.end());
}

/** A database of the caller's own. The first caller's `migrate` makes what the others copy. */
export async function copySharedDatabase(migrate: (url: string) => Promise<void>) {
  const name = `stack_${crypto.randomUUID().replaceAll("-", "")}`;
  await asOwner(async (sql) => {
    await sql`select pg_advisory_lock(0)`;
    if ((await sql`select from pg_database where datname = ${TEMPLATE}`).length === 0) {
      await sql`create database ${sql(name)}`;
      await migrate(urlOf(name));
      await sql`alter database ${sql(name)} rename to ${sql(TEMPLATE)}`;
    }
    await sql`create database ${sql(name)} template ${sql(TEMPLATE)}`;
  });
  return {
    url: urlOf(name),
    [Symbol.asyncDispose]: () => asOwner((sql) => sql`drop database ${sql(name)} with (force)`),
  };
}
