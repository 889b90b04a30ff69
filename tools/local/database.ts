import type { Connection } from "@supabase/lite";

export type Row = Record<string, unknown>;

/** SQL as the database's owner. */
export interface Session {
  /** One statement with `$1` parameters. */
  query<Result = Row>(text: string, params?: unknown[]): Promise<Result[]>;
  /** Any number of statements. */
  exec(script: string): Promise<void>;
}

export interface Listener {
  onMessage(payload: string): void;
  /** Listening has resumed after a break, in which messages may have been missed. */
  onGap(): void;
}

/** What the embedded Postgres and a Postgres server have in common. */
export interface Database extends AsyncDisposable {
  /** The connection to hand to Supabase Lite. Use it only inside `exclusive`. */
  connection: Connection;
  exclusive<Result>(work: () => Promise<Result>): Promise<Result>;
  /** A session that no one else uses until `work` ends. */
  withSession<Result>(work: (session: Session) => Promise<Result>): Promise<Result>;
  listen(channel: string, listener: Listener): Promise<void>;
  /** Lets the space of dead rows and old write-ahead log be used again. */
  reclaimSpace(): Promise<void>;
  /** Resolves, with a sentence for the user, if the database stops for good. */
  failed: Promise<string>;
}

export function inTransaction<Result>(
  database: Database,
  work: (session: Session) => Promise<Result>,
  ending: "commit" | "rollback" = "commit",
): Promise<Result> {
  return database.withSession(async (session) => {
    await session.exec("begin");
    try {
      const result = await work(session);
      await session.exec(ending);
      return result;
    } catch (error) {
      // A lost connection cannot roll back, and has no need to.
      await session.exec("rollback").catch(() => {});
      throw error;
    }
  });
}
