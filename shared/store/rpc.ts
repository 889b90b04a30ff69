import type { SupabaseClient } from "@supabase/supabase-js";
import { ApiError, type ErrorDetails, isErrorCode } from "../base/errors.ts";
import type { UsageLimits } from "../base/settings.ts";
import { log } from "../base/telemetry/log.ts";
import type { Span } from "../base/telemetry/trace.ts";
import { pause } from "../base/time.ts";
import type { Database } from "../contract/database.ts";

const RPC_TIMEOUT_MILLISECONDS = 10_000;
const RETRY_MILLISECONDS = [100, 400, 1000, 2000, 2000, 2000];

type RpcName = keyof Database["public"]["Functions"];

interface RpcError {
  code?: string;
  message: string;
  hint?: string;
  details?: string;
}

function toApiError(name: string, error: RpcError, status: number): ApiError {
  if (error.code?.startsWith("PT") && isErrorCode(error.hint)) {
    return new ApiError(
      error.hint,
      error.message,
      JSON.parse(error.details ?? "{}") as ErrorDetails,
    );
  }
  // A database's message can quote the row, so only its code is logged.
  const missing = error.code === "PGRST202" || error.code === "42883";
  const fix = missing ? "Apply the migrations" : undefined;
  log("error", "store_failed", { rpc: name, code: error.code, status, fix });
  return new ApiError("store_unavailable", "The database is unavailable, or refused the request");
}

/** The RPCs, as one request calls them. Each takes one JSON object and returns one JSON value. */
export class Rpc {
  readonly limits: UsageLimits;
  readonly #supabase: SupabaseClient;
  readonly #span: Span;

  constructor(supabase: SupabaseClient, limits: UsageLimits, span: Span) {
    this.#supabase = supabase;
    this.limits = limits;
    this.#span = span;
  }

  /** The same RPCs, traced under another span. */
  under(span: Span): Rpc {
    return new Rpc(this.#supabase, this.limits, span);
  }

  /** Throws the `ApiError` that the SQL raised, or `store_unavailable`. */
  call<Result>(name: RpcName, args: object): Promise<Result> {
    const attributes = { "db.system.name": "postgresql", "db.stored_procedure.name": name };
    return this.#span.child(`rpc ${name}`, attributes, async () => {
      const deadline = new AbortController();
      const timer = setTimeout(() => deadline.abort(), RPC_TIMEOUT_MILLISECONDS);
      const { data, error, status } = await this.#supabase
        .rpc(name, { args: { ...args, limits: this.limits } }).abortSignal(deadline.signal);
      clearTimeout(timer);
      if (error) throw toApiError(name, error, status);
      return data as Result;
    });
  }

  /** For an RPC that is safe to repeat: rides out a brief failure of the database. */
  async callUntilHeard<Result>(name: RpcName, args: object, retries = 4): Promise<Result> {
    // Time for a second try when the first is never answered.
    const giveUpAt = performance.now() + 1.5 * RPC_TIMEOUT_MILLISECONDS;
    for (const wait of RETRY_MILLISECONDS.slice(0, retries)) {
      try {
        return await this.call(name, args);
      } catch (error) {
        const passing = error instanceof ApiError && error.code === "store_unavailable";
        if (!passing || performance.now() > giveUpAt) throw error;
        await pause(wait);
      }
    }
    return await this.call(name, args);
  }
}
