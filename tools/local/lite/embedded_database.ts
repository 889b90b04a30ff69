import { existsSync, rmSync } from "node:fs";
import process from "node:process";
import { createPgliteConnection, type PgliteConnection } from "@supabase/lite/pglite";
import type { Database, Session } from "../database.ts";
import { messageOf, StartupError } from "../startup_error.ts";
import { FailStop } from "./fail_stop.ts";

const NO_ROOM = /no space|quota|too large/i;

function explain(dir: string, what: string, error: unknown): string {
  const cause = messageOf(error);
  const advice = NO_ROOM.test(cause)
    ? " Make room on its disk and start again: all that was saved is still there."
    : "";
  return `The database in ${dir} ${what}: ${cause}.${advice}`;
}

/** Postgres in WebAssembly leaves an exit code behind whenever it starts or raises an error. */
function clearExitCode(): void {
  process.exitCode = 0;
}

async function connect(dir: string, failStop: FailStop): Promise<PgliteConnection> {
  const pgliteOptions = { extensions: { failStop: failStop.extension } };
  const connection = await createPgliteConnection({ url: dir, pgliteOptions });
  await connection.driver.waitReady.finally(clearExitCode).catch((error) => {
    throw failStop.failure ?? error;
  });
  return connection;
}

/** Made beside its place and moved there, so that an interrupted first start leaves no ruin. */
async function create(dir: string): Promise<void> {
  const unfinished = `${dir}.new`;
  rmSync(unfinished, { recursive: true, force: true });
  try {
    const failStop = new FailStop();
    await (await connect(unfinished, failStop)).close();
    if (failStop.failure) throw failStop.failure;
  } catch (error) {
    rmSync(unfinished, { recursive: true, force: true });
    // A failed write reaches us as a bare number.
    const cause = error instanceof Error ? error.message : "its files cannot be written";
    throw new StartupError(
      `The database in ${dir} cannot be made: ${cause}. It needs 60 MB of disk.`,
    );
  }
  await Deno.rename(unfinished, dir);
}

/** PGlite, in a folder that the caller has locked. */
export async function openEmbeddedDatabase(dir: string): Promise<Database> {
  if (!existsSync(dir)) await create(dir);
  const failStop = new FailStop();
  const connection = await connect(dir, failStop).catch((error) => {
    throw new StartupError(explain(dir, "cannot be opened", error));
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
    // PGlite has neither autovacuum nor a checkpointer, so its tables and its log only ever grow.
    reclaimSpace: () =>
      exclusive(async () => {
        await session.exec("vacuum");
        await session.exec("checkpoint");
      }),
    failed: failStop.failed.then((error) => explain(dir, "has stopped", error)),
    // A Postgres that has failed must write nothing more. The next start recovers from its log.
    [Symbol.asyncDispose]: () =>
      exclusive(async () => void (failStop.failure ?? await connection.close())),
  };
}
