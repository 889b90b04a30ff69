/**
 * Typed calls to the RPCs that count a feature's model calls. They keep their released names, since
 * a deploy migrates while the older functions still serve.
 */
import { RESERVED_TOKENS_PER_CALL as reserve_tokens, type Spent } from "../model/chat_model.ts";
import type { DocumentKey } from "./documents.ts";
import type { Rpc } from "./rpc.ts";

/** One request's use of the model. */
export interface FeatureRun extends DocumentKey {
  run_id: string;
  /** What it has reserved is given back after this long, unless it has been settled. */
  lease_seconds: number;
}

/** `earlier_calls` counts those of the same request. Throws when a limit is reached. */
export async function reserveFeatureCall(
  rpc: Rpc,
  run: FeatureRun,
  earlier_calls: number,
): Promise<void> {
  await rpc.call("reserve_tool_call", { ...run, earlier_calls, reserve_tokens });
}

export async function settleFeatureCalls(rpc: Rpc, run: FeatureRun, spent: Spent): Promise<void> {
  await rpc.callUntilHeard("settle_tool_call", { ...run, spent });
}
