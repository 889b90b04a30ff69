import { createPostgresConnection } from "@supabase/lite/postgres";
import type { Database, Listener, Session } from "../database.ts";
import { messageOf, StartupError } from "../startup_error.ts";
import { ConnectionPool, type Link, openLink } from "./connection_pool.ts";

const RELISTEN_MS = 250;

function sessionOn(link: Link): Session {
  return {
    query: async <Result>(text: string, params?: unknown[]) =>
      [...await link.run(text, params)] as Result[],
    exec: async (script) => void await link.run(script),
  };
}

async function checkServer(url: string): Promise<void> {
  if (!/^postgres(ql)?:\/\//.test(url) || !URL.canParse(url)) {
    throw new StartupError("DATABASE_URL must look like postgres://user:password@host:5432/name.");
  }
  const link = openLink(url);
  const supabaseRoles = await link.run("select from pg_roles where rolname = 'supabase_admin'")
    .catch((error) => {
      throw new StartupError(`The database in DATABASE_URL cannot be used: ${messageOf(error)}.`);
    })
    .finally(() => link.close());
  if (supabaseRoles.length > 0) {
    throw new StartupError(
      "DATABASE_URL names a Supabase database, whose auth and realtime schemas this stack would overwrite: use a plain Postgres, or `deno task deploy`.",
    );
  }
}

/** Listens until the returned function is called, through any number of restarts of the server. */
async function keepListening(
  url: string,
  channel: string,
  listener: Listener,
): Promise<() => Promise<void>> {
  let link: Link;
  let retry: ReturnType<typeof setTimeout> | undefined;
  let stopped = false;

  async function listen(): Promise<void> {
    link = openLink(url, {
      onNotify: (_channel, payload) => listener.onMessage(payload),
      onClose() {
        // A failed attempt closes its link too, which brings the next attempt.
        if (!stopped) {
          retry = setTimeout(() => listen().then(listener.onGap, () => {}), RELISTEN_MS);
        }
      },
    });
    await link.run(`listen "${channel}"`).catch(async (error) => {
      await link.close();
      throw error;
    });
  }

  await listen();
  return () => {
    stopped = true;
    clearTimeout(retry);
    return link.close();
  };
}

/** A Postgres server. Requests fail while it is down, and work again once it is back. */
export async function openServerDatabase(url: string): Promise<Database> {
  await checkServer(url);
  const cleanUp = new AsyncDisposableStack();
  const pool = cleanUp.adopt(new ConnectionPool(url), (pool) => pool.close());
  const connection = createPostgresConnection({ url });
  Object.assign(connection.driver, {
    async reserve() {
      const link = await pool.acquire();
      // Lite's driver breaks on a failed rollback, and a lost connection has nothing to roll back.
      const unsafe = (text: string, params: unknown[]): Promise<unknown[]> =>
        link.run(text, params).catch((error) => text === "rollback" ? [] : Promise.reject(error));
      return { unsafe, release: () => pool.release(link) };
    },
  });
  return {
    connection,
    exclusive: (work) => work(),
    async withSession(work) {
      const link = await pool.acquire();
      try {
        return await work(sessionOn(link));
      } finally {
        pool.release(link);
      }
    },
    listen: async (channel, listener) => cleanUp.defer(await keepListening(url, channel, listener)),
    // A server vacuums by itself, and can always come back.
    reclaimSpace: () => Promise.resolve(),
    failed: new Promise(() => {}),
    [Symbol.asyncDispose]: () => cleanUp.disposeAsync(),
  };
}
