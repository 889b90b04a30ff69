import { createPostgresConnection } from "@supabase/lite/postgres";
import type postgres from "postgres";

const POOL_SIZE = 10;

export class ConnectionLostError extends Error {
  override name = "ConnectionLostError";
}

/** One connection that never reconnects, so no statement can slip out of its transaction. */
export interface Link {
  isOpen(): boolean;
  run(text: string, params?: unknown[]): Promise<postgres.RowList<postgres.Row[]>>;
  close(): Promise<void>;
}

export interface LinkEvents {
  onClose?(): void;
  onNotify?(channel: string, payload: string): void;
}

// Lite has already encoded a JSON argument when its driver encodes it again.
function jsonType(oid: number): postgres.PostgresType {
  return {
    to: oid,
    from: [oid],
    serialize: (value: unknown) => typeof value === "string" ? value : JSON.stringify(value),
    parse: JSON.parse,
  };
}

/** The driver's own codes, the socket's, and SQLSTATEs for a lost link or a server shutting down. */
function isConnectionFailure(error: unknown): error is Error {
  return error instanceof Error && "code" in error &&
    /^(CONNECT|E[A-Z_]+$|08|57P0)/.test(String(error.code));
}

export function openLink(url: string, events: LinkEvents = {}): Link {
  let open = true;
  const postgresOptions = {
    max: 1,
    max_lifetime: null,
    connect_timeout: 10,
    types: { json: jsonType(114), jsonb: jsonType(3802) },
    onnotice: () => {},
    onnotify: events.onNotify,
    onclose: () => void close(),
  };
  const sql = createPostgresConnection({ url, postgresOptions }).driver;

  async function close(): Promise<void> {
    if (!open) return;
    open = false;
    events.onClose?.();
    await sql.end({ timeout: 0 });
  }

  async function run(text: string, params: unknown[] = []): ReturnType<Link["run"]> {
    if (!open) throw new ConnectionLostError("the connection was closed");
    try {
      return await sql.unsafe(text, params, { prepare: params.length > 0 });
    } catch (error) {
      if (!isConnectionFailure(error)) throw error;
      await close();
      throw new ConnectionLostError(error.message, { cause: error });
    }
  }

  return { isOpen: () => open, run, close };
}

/**
 * Stands in for the driver's pool, which puts a connection back in service after the server has
 * closed it, and then hangs.
 */
export class ConnectionPool {
  readonly #url: string;
  readonly #idle: Link[] = [];
  readonly #busy = new Set<Link>();
  readonly #waiting: ((link: Link) => void)[] = [];

  constructor(url: string) {
    this.#url = url;
  }

  acquire(): Promise<Link> {
    if (this.#busy.size < POOL_SIZE) return Promise.resolve(this.#take());
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  release(link: Link): void {
    this.#busy.delete(link);
    this.#idle.push(link);
    this.#waiting.shift()?.(this.#take());
  }

  async close(): Promise<void> {
    await Promise.all([...this.#idle, ...this.#busy].map((link) => link.close()));
  }

  #take(): Link {
    let link = this.#idle.pop();
    while (link && !link.isOpen()) link = this.#idle.pop();
    link ??= openLink(this.#url);
    this.#busy.add(link);
    return link;
  }
}
