/**
 * PGlite carries on after Postgres has died, as it does on a full disk, and then spins for ever on
 * a lock that the dead Postgres held. This stops it at the first such failure instead.
 */
import type { Extension } from "@electric-sql/pglite";
import { ConnectionLostError } from "./connection_pool.ts";

/** A line of Postgres's log that it cannot go on from. Text from users never starts a line. */
const GRAVE_LINE =
  /^\d\S* \S+ \S+ \[\d+\] (?:PANIC|FATAL|ERROR(?=: +could not (?:extend|write|create (?:file|dir)))): +(.*)/;

/** Every way in which PGlite runs Postgres for a query. */
const ENTRY_POINTS = [
  "_PostgresMainLoopOnce",
  "_PostgresMainLongJmp",
  "_PostgresSendReadyForQueryIfNecessary",
  "_pgl_pq_flush",
];

/** The exit status with which Postgres reports an ordinary error to PGlite. */
const RECOVER = 100;

type EntryPoint = () => unknown;

export class FailStop {
  /** Why Postgres stopped, if it has. */
  failure?: ConnectionLostError;
  readonly #failed = Promise.withResolvers<ConnectionLostError>();
  readonly failed = this.#failed.promise;

  readonly extension: Extension = {
    name: "fail-stop",
    setup: (_pglite, options) =>
      Promise.resolve({
        emscriptenOpts: {
          ...options,
          printErr: (line: string) => this.#stop(GRAVE_LINE.exec(line)?.[1]),
          preRun: [
            ...options.preRun,
            (module: Record<string, EntryPoint>) =>
              ENTRY_POINTS.forEach((name) => this.#guard(module, name)),
          ],
        },
      }),
  };

  #stop(cause?: string): void {
    if (!cause || this.failure) return;
    // PGlite's loop swallows anything else. For this it calls an entry point, which throws again.
    this.failure = Object.assign(new ConnectionLostError(cause), { status: RECOVER });
    this.#failed.resolve(this.failure);
  }

  #throwIfStopped(): void {
    if (this.failure) throw this.failure;
  }

  #guard(module: Record<string, EntryPoint>, name: string): void {
    let enter = module[name];
    const guarded = (): unknown => {
      this.#throwIfStopped();
      try {
        return enter();
      } catch (error) {
        // Such as an abort, or a failed write that has no errno. Deep input must not stop it.
        const isRefusal = Object(error).status === RECOVER || error instanceof RangeError;
        if (!isRefusal) this.#stop(String(Object(error).message ?? error));
        throw error;
      } finally {
        this.#throwIfStopped();
      }
    };
    // Each entry point replaces itself on its first call.
    Object.defineProperty(module, name, { get: () => guarded, set: (next) => enter = next });
  }
}
