import { existsSync, rmSync } from "node:fs";
import process from "node:process";
import { createPgliteConnection, type PgliteConnection } from "@supabase/lite/pglite";
import type { Database, Session } from "../database.ts";
import { messageOf, StartupError } from "../startup_error.ts";

/** Postgres in WebAssembly leaves an exit code behind whenever it starts or raises an error. */
function clearExitCode(): void {
  process.exitCode = 0;
}

async function connect(dir: string): Promise<PgliteConnection> {
  const connection = await createPgliteConnection({ url: dir });
  await connection.driver.waitReady.finally(clearExitCode);
  return connection;
}

/** Made beside its place and moved there, so that an interrupted first start leaves no ruin. */
async function create(dir: string): Promise<void> {
  const unfinished = `${dir}.new`;
  rmSync(unfinished, { recursive: true, force: true });
  await (await connect(unfinished)).close();
  await Deno.rename(unfinished, dir);
}

/** PGlite, in a folder that the caller has locked. */
export async function openEmbeddedDatabase(dir: string): Promise<Database> {
  if (!existsSync(dir)) await create(dir);
  const connection = await connect(dir).catch((error) => {
    throw new StartupError(`The database in ${dir} cannot be opened: ${messageOf(error)}.`);
  });
  const pglite = connection.driver;

  // PGlite is one session, and Lite lets concurrent requests share its transaction and its role.
  let queue: Promise<unknown> = Promise.resolve();
  function exclusive<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = queue.then(work).finally(clearExitCode);
    queue = result.catch(() => {});
    return result;
  }

  const session: Session = {
    query: async <Result>(text: string, params?: unknown[]) =>
      (await pglite.query<Result>(text, params)).rows,
    exec: async (script) => void await pglite.exec(script),
  };
  await session.exec("set time zone 'UTC'");
  return {
    connection,
    exclusive,
    withSession: (work) => exclusive(() => work(session)),
    listen: async (channel, { onMessage }) =>
      void await exclusive(() => pglite.listen(channel, onMessage)),
    [Symbol.asyncDispose]: () => exclusive(() => connection.close()),
  };
}
