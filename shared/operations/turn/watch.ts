/** Keeps a turn's lease until it has committed, and hears when the turn is stopped. */
import { ApiError } from "../../base/errors.ts";
import type { Rpc } from "../../store/rpc.ts";
import { type Lease, renewLease } from "../../store/turns.ts";

/** A stop may reach another worker. This one then hears of it when it renews the lease. */
const RENEW_MILLISECONDS = 5000;

/** This worker's running attempts, by run id. */
const running = new Map<string, AbortController>();

export function abortRun(runId: string): void {
  running.get(runId)?.abort(new ApiError("stopped", "This turn was stopped"));
}

/** Aborts `controller` when the turn is stopped or loses its thread. Call the result when it ends. */
export function watchTurn(rpc: Rpc, lease: Lease, controller: AbortController): () => void {
  const leaseMilliseconds = lease.lease_seconds * 1000;
  let renewedAt = performance.now();
  let isRenewing = false;

  const renewal = setInterval(async () => {
    const isDue = performance.now() - renewedAt >= leaseMilliseconds / 2;
    if (isRenewing || controller.signal.aborted || (rpc.link.isCongested && !isDue)) return;
    isRenewing = true;
    try {
      await renewLease(rpc, lease);
      renewedAt = performance.now();
    } catch (error) {
      const isVerdict = error instanceof ApiError && error.status < 500;
      if (isVerdict) controller.abort(error);
    }
    isRenewing = false;
  }, Math.min(RENEW_MILLISECONDS, leaseMilliseconds / 3));

  running.set(lease.run_id, controller);
  return () => {
    running.delete(lease.run_id);
    clearInterval(renewal);
  };
}
