import { findPostgres } from "../../tools/local/postgres_server.ts";

export { startPostgresServer } from "../../tools/local/postgres_server.ts";

/** CI must have a server, so there the tests that need one run, and fail, without it. */
export const skipPostgres = !findPostgres() && Deno.env.get("CI") !== "true";

/** A test that needs a real Postgres server. */
export function postgresTest(name: string, fn: (t: Deno.TestContext) => void | Promise<void>) {
  Deno.test({ name, fn, ignore: skipPostgres });
}
