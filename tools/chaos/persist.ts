import { ApiError } from "../../shared/base/errors.ts";
import { pause } from "../../shared/base/time.ts";
import { ConnectionError } from "../../shared/client/transport.ts";
import type { Ledger } from "./ledger.ts";

const PATIENCE_SECONDS = 120;

export class GaveUpError extends Error {
  override readonly name = "GaveUpError";
}

/** Does as a careful client would: tries again for as long as the error says that it may. */
export async function persist<Result>(
  ledger: Ledger,
  work: () => Promise<Result>,
): Promise<Result> {
  const giveUpAt = performance.now() + PATIENCE_SECONDS * 1000;
  for (let wait = 100;; wait = Math.min(wait * 2, 1000)) {
    try {
      return await work();
    } catch (error) {
      const passing = error instanceof ConnectionError ||
        (error instanceof ApiError && error.retryable);
      if (!passing) throw error;
      if (performance.now() > giveUpAt) {
        throw new GaveUpError(`still "${error.message}" after ${PATIENCE_SECONDS} s`);
      }
      ledger.retries++;
      await pause(wait);
    }
  }
}

export function hasCode(error: unknown, code: ApiError["code"]): boolean {
  return error instanceof ApiError && error.code === code;
}
