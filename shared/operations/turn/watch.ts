/** Keeps a turn's lease during its model call, and ends the call at its deadline or on a stop. */
import { ApiError } from "../../base/errors.ts";
import { startDeadline } from "../../model/deadline.ts";
import type { Rpc } from "../../store/rpc.ts";
import { type Lease, renewLease } from "../../store/turns.ts";

/** A stop may reach another worker. This one then hears of it when it renews the lease. */
const RENEW_MILLISECONDS = 5000;

/** This worker's running attempts, by run id. */
const running = new Map<string, AbortController>();

export function abortRun(runId: string): void {
  running.get(runId)?.abort(new ApiError("stopped", "This turn was stopped"));
}

export async function whileWatched<Result>(
  { rpc, lease, seconds, disconnected }: {
    rpc: Rpc;
    lease: Lease;
    seconds: number;
    disconnected?: AbortSignal;
  },
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const deadline = startDeadline(controller, seconds, { run_id: lease.run_id });
  const renewal = setInterval(() => {
    renewLease(rpc, lease).catch((error) => {
      if (error instanceof ApiError && error.code !== "store_unavailable") controller.abort(error);
    });
  }, RENEW_MILLISECONDS);
  running.set(lease.run_id, controller);
  try {
    return await work(
      disconnected ? AbortSignal.any([controller.signal, disconnected]) : controller.signal,
    );
  } finally {
    running.delete(lease.run_id);
    clearTimeout(deadline);
    clearInterval(renewal);
  }
}
