import { findPostgres } from "../../tools/local/postgres_server.ts";
import { skipWithout } from "./programs.ts";

export { startPostgresServer } from "../../tools/local/postgres_server.ts";

export const skipPostgres = skipWithout(findPostgres());

/** A test that needs a real Postgres server. */
export function postgresTest(name: string, fn: (t: Deno.TestContext) => void | Promise<void>) {
  Deno.test({ name, fn, ignore: skipPostgres });
}
