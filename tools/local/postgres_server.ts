/** A throw-away Postgres server, for tests and measurements that need real concurrency. */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import postgres from "postgres";
import type { Row } from "./database.ts";

const DEBIAN_HOME = "/usr/lib/postgresql";
const NOBODY = 65534;

export const NO_POSTGRES =
  "No Postgres server is installed (on Debian: apt-get install postgresql postgresql-15-plpgsql-check).";

export interface PostgresServer extends AsyncDisposable {
  url: string;
  /** Runs SQL on a connection of its own. */
  query(text: string): Promise<Row[]>;
  /** Takes the server down as a crash would, runs `whileDown`, and brings it back on its port. */
  restart(whileDown?: () => Promise<unknown>): Promise<void>;
  stop(): Promise<void>;
}

/** The folder with the server's programs: from PATH, or else Debian's newest. */
export function findPostgres(): string | undefined {
  const debian = existsSync(DEBIAN_HOME)
    ? [...Deno.readDirSync(DEBIAN_HOME)].map((entry) => entry.name)
      .sort((a, b) => Number(b) - Number(a)).map((version) => join(DEBIAN_HOME, version, "bin"))
    : [];
  return [...(Deno.env.get("PATH") ?? "").split(delimiter), ...debian]
    .find((dir) =>
      ["initdb", "postgres", "pg_isready"].every((name) => existsSync(join(dir, name)))
    );
}

function freePort(): number {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

// Runs the server until this shell's input ends, so that it cannot outlive whoever started it.
const WATCHDOG = 'exec 3<&0; "$@" & server=$!; (read -r _ <&3; kill -QUIT $server) & wait $server';

export interface PostgresOptions {
  /** Commits wait for the disk, as in production. Either way they survive `restart`. */
  durable?: boolean;
  /** As in postgresql.conf. */
  settings?: Record<string, string | number>;
}

export async function startPostgresServer(options: PostgresOptions = {}): Promise<PostgresServer> {
  const bin = findPostgres();
  if (!bin) throw new Error(NO_POSTGRES);
  const home = await Deno.makeTempDir({ prefix: "value-canvas-postgres-" });
  const data = join(home, "data");
  const port = freePort();
  const password = crypto.randomUUID();
  // Postgres refuses to run as root.
  const user = Deno.uid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (user.uid) await Deno.chown(home, NOBODY, NOBODY);
  const asUser = { ...user, cwd: home, env: { LC_ALL: "C" } };

  await Deno.writeTextFile(join(home, "password"), password);
  const created = await new Deno.Command(join(bin, "initdb"), {
    ...asUser,
    args: ["-D", data, "-U", "postgres", "-A", "password", "--pwfile=password", "-E", "UTF8", "-N"],
  }).output();
  if (!created.success) {
    throw new Error(`initdb failed: ${new TextDecoder().decode(created.stderr)}`);
  }

  async function launch(bin: string): Promise<() => Promise<void>> {
    const place = ["-D", data, "-p", `${port}`, "-h", "127.0.0.1", "-k", ""];
    const settings = Object.entries({ fsync: options.durable ? "on" : "off", ...options.settings })
      .map(([name, value]) => `--${name}=${value}`);
    const child = new Deno.Command("sh", {
      ...asUser,
      args: ["-c", WATCHDOG, "sh", join(bin, "postgres"), ...place, ...settings],
      stdin: "piped",
      stdout: "null",
      stderr: "null",
    }).spawn();
    let exited = false;
    const ended = child.status.then(() => exited = true);
    const probe = new Deno.Command(join(bin, "pg_isready"), {
      args: ["-h", "127.0.0.1", "-p", `${port}`, "-U", "postgres"],
    });
    while (!(await probe.output()).success) {
      if (exited) throw new Error(`Postgres did not start on port ${port}`);
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    return async () => {
      if (!exited) await child.stdin.close();
      await ended;
    };
  }

  let halt = await launch(bin);
  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> =>
    stopping ??= halt().then(() => Deno.remove(home, { recursive: true }));
  const url = `postgres://postgres:${password}@127.0.0.1:${port}/postgres?sslmode=disable`;
  return {
    url,
    query(text) {
      const sql = postgres(url, { max: 1, onnotice: () => {} });
      return sql.unsafe(text).then((rows) => [...rows]).finally(() => sql.end());
    },
    async restart(whileDown) {
      await halt();
      try {
        await whileDown?.();
      } finally {
        halt = await launch(bin);
      }
    },
    stop,
    [Symbol.asyncDispose]: stop,
  };
}
