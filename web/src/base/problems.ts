import { isAuthRetryableFetchError } from "@supabase/supabase-js";
import { ApiError, ConnectionError, type ErrorCode } from "../../../shared/client/mod.ts";

export function hasCode(error: unknown, ...codes: ErrorCode[]): boolean {
  return error instanceof ApiError && codes.includes(error.code);
}

/** This request would work without the model. */
export function isModelOut(error: unknown): boolean {
  return hasCode(error, "model_failed", "rate_limited", "usage_limit");
}

export function isOffline(error: unknown): boolean {
  return error instanceof ConnectionError || isAuthRetryableFetchError(error);
}

/** A failure as a sentence for the user. */
export function describe(error: unknown): string {
  if (isOffline(error)) return "The server can't be reached. Check your connection.";
  const message = error instanceof Error ? error.message : String(error);
  return /[.!?]$/.test(message) ? message : `${message}.`;
}
