import { isAuthError, isAuthRetryableFetchError } from "@supabase/supabase-js";
import { ApiError, ConnectionError, type ErrorCode } from "../../../shared/client/mod.ts";
import { describeAuth } from "./auth_problems.ts";

/** The server answers, but has not renewed the sign-in. Work waits, as it does offline. */
export class RenewalDelayed extends ConnectionError {}

export function hasCode(error: unknown, ...codes: ErrorCode[]): boolean {
  return error instanceof ApiError && codes.includes(error.code);
}

/** This request would work without the model. */
export function isModelOut(error: unknown): boolean {
  return hasCode(error, "model_failed", "rate_limited", "usage_limit");
}

export function isOffline(error: unknown): boolean {
  return error instanceof ConnectionError || (isAuthRetryableFetchError(error) && !error.status);
}

/** The user's storage quota is used up. */
export function isFull(error: unknown): boolean {
  return error instanceof ApiError && error.details.limit === "storage_bytes";
}

export function askedWaitSeconds(error: unknown): number | undefined {
  return error instanceof ApiError ? error.details.retry_after_seconds : undefined;
}

/** The server has too much to do, and has said when to come back. */
export function isOverloaded(error: unknown): boolean {
  return hasCode(error, "store_unavailable", "rate_limited") &&
    askedWaitSeconds(error) !== undefined;
}

/** A failure as a sentence for the user. */
export function describe(error: unknown): string {
  if (error instanceof RenewalDelayed) {
    return "Your sign-in can't be renewed just now. Nothing is lost, and this page keeps trying.";
  }
  if (isOffline(error)) return "The server can't be reached. Check your connection.";
  if (isAuthError(error)) return describeAuth(error);
  if (isFull(error)) {
    return "Your storage is full. Delete a canvas that you don't need, to make room.";
  }
  if (isOverloaded(error)) {
    const seconds = Math.ceil(askedWaitSeconds(error) ?? 0);
    return `The server is busy, and asks for ${seconds > 1 ? `${seconds} seconds` : "a moment"}.`;
  }
  const message = error instanceof Error ? error.message : String(error);
  return /[.!?]$/.test(message) ? message : `${message}.`;
}
