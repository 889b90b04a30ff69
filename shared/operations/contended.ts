import { ApiError } from "../base/errors.ts";
import type { Context } from "./context.ts";

/**
 * Repeats `write` for as long as it answers `undefined`, which says that another write got in first.
 * Each round has a winner, so all of a crowd get through, and time alone ends the trying.
 */
export async function untilUncontended<Result>(
  { rpc }: Pick<Context, "rpc">,
  write: () => Promise<Result | undefined>,
): Promise<Result> {
  let giveUpAt = Infinity;
  while (performance.now() < giveUpAt) {
    const result = await write();
    if (result !== undefined) return result;
    rpc.stopCountingWrites();
    giveUpAt = Math.min(giveUpAt, performance.now() + rpc.link.waitMilliseconds);
  }
  throw new ApiError("version_conflict", "The document kept changing while this was being saved", {
    retryable: true,
  });
}
