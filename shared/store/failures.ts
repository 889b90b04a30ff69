/** What a failed RPC means to its caller. */
import { ApiError, type ErrorDetails, isErrorCode } from "../base/errors.ts";
import { log } from "../base/telemetry/log.ts";
import type { LineFull } from "./line.ts";

const LONGEST_RETRY_AFTER_SECONDS = 30;

/**
 * Codes for a database that cannot serve just now: PostgREST's for its connection and pool, and
 * Postgres's for a lost link, a deadlock or lock, no room, a time-out or shutdown, and failed I/O.
 */
const PASSING = /^(PGRST00\d$|08|25006|40|53|55P03|57|58)/;
const MISSING_FUNCTION = /^(PGRST202|42883)$/;

interface RpcError {
  code?: string;
  message: string;
  hint?: string;
  details?: string;
}

/** The database gave no verdict, so the call may or may not have taken effect. */
export class Unheard extends ApiError {
  constructor() {
    super("store_unavailable", "The database is unavailable, or too slow. Try again shortly", {
      retry_after_seconds: 1,
    });
  }
}

export function failureOf(name: string, error: RpcError, status: number): ApiError {
  const { code, message, hint, details } = error;
  if (code?.startsWith("PT") && isErrorCode(hint)) {
    return new ApiError(hint, message, JSON.parse(details ?? "{}") as ErrorDetails);
  }
  // A database's message can quote the row, so only its code is logged.
  const isMissing = MISSING_FUNCTION.test(code ?? "");
  const fix = isMissing ? "Apply the migrations" : undefined;
  log("error", "store_failed", { rpc: name, code, status, fix });
  // With no code, it is the network or a gateway that speaks.
  const isPassing = code ? PASSING.test(code) : [0, 408, 429].includes(status) || status >= 500;
  if (isPassing || isMissing) return new Unheard();
  if (status === 413) {
    return new ApiError(
      "too_large",
      "This is more than the database takes at once, so it was not saved",
    );
  }
  return new ApiError("internal", "The database refused the request; the server's log says why");
}

export function overloaded(name: string, { expectedMilliseconds }: LineFull): ApiError {
  const seconds = Math.min(
    Math.ceil(expectedMilliseconds / 1000) || 1,
    LONGEST_RETRY_AFTER_SECONDS,
  );
  log("warn", "overloaded", { rpc: name, retry_after_seconds: seconds });
  return new ApiError(
    "store_unavailable",
    "The service is very busy, so it did nothing with this request. Try again shortly",
    { retry_after_seconds: seconds },
  );
}
