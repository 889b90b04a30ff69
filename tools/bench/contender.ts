/** One way of serving a turn, in a process of its own. */
import { FunctionProcess } from "../local/functions/process.ts";
import { DENO_CONFIG } from "../local/paths.ts";
import type { Stack } from "../local/stack.ts";
import type { MockModel } from "../mock_model/mod.ts";

/** What the contenders share. */
export interface Platform {
  stack: Stack;
  model: MockModel;
  databaseUrl: string;
}

export interface Entry {
  /** The folder that holds the function's folder. */
  dir: string;
  functionName: string;
}

// The limits are still counted and checked, but a script types faster than they allow.
const NO_LIMITS = {
  MODEL_CALLS_PER_MINUTE: "1000000",
  WRITES_PER_MINUTE: "1000000",
  READS_PER_MINUTE: "1000000",
  USER_TOKENS_PER_DAY: "1000000000",
  PROJECT_TOKENS_PER_DAY: "1000000000",
};

const RUNTIME = [
  Deno.execPath(),
  "run",
  "--quiet",
  // Loopback only, so that no library reports home.
  "--allow-net=127.0.0.1",
  "--allow-read",
  "--allow-env",
  "--allow-sys",
  // So that a cold start is cold.
  "--no-code-cache",
  // As Supabase's edge runtime does. Without a limit, V8 sizes its heap for the whole machine.
  "--v8-flags=--max-heap-size=256",
  "--unstable-no-legacy-abort",
  `--config=${DENO_CONFIG}`,
];

export class Contender implements AsyncDisposable {
  readonly platform: Platform;
  readonly entry: Entry;
  readonly #process: FunctionProcess;
  #log = "";

  constructor(platform: Platform, entry: Entry, env: Record<string, string> = {}) {
    const { stack, model, databaseUrl } = this.platform = platform;
    this.entry = entry;
    this.#process = new FunctionProcess({
      dir: entry.dir,
      runtime: RUNTIME,
      log: (line) => this.#log = `${this.#log}\n${line}`.slice(-2000),
      env: {
        ...model.env,
        ...NO_LIMITS,
        SUPABASE_URL: stack.url,
        SUPABASE_DB_URL: databaseUrl,
        SUPABASE_SECRET_KEYS: JSON.stringify({ default: stack.secretKey }),
        SUPABASE_JWKS: JSON.stringify(stack.tokens.jwks),
        ...env,
      },
    });
  }

  get origin(): Promise<string> {
    return this.#process.origin;
  }

  /** The end of its log, to explain a failure. */
  get log(): string {
    return this.#log;
  }

  /** CPU time so far, over all its threads. Linux only. */
  cpuMs(): number {
    const [user, system] = this.#read("stat").split(") ")[1].split(" ").slice(11, 13);
    return (Number(user) + Number(system)) * 10;
  }

  /** The most memory that the whole process has held, the runtime included. Linux only. */
  peakMegabytes(): number {
    return Number(this.#read("status").match(/VmHWM:\s+(\d+)/)?.[1]) * 1024 / 1e6;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#process[Symbol.asyncDispose]();
  }

  #read(file: string): string {
    return Deno.readTextFileSync(`/proc/${this.#process.pid}/${file}`);
  }
}
