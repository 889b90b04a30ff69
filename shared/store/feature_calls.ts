/**
 * Typed calls to the RPCs that count a feature's model calls. They keep their released names, since
 * a deploy migrates while the older functions still serve.
 */
import { RESERVED_TOKENS_PER_CALL as reserve_tokens, type Spent } from "../model/chat_model.ts";
import type { DocumentKey } from "./documents.ts";
import type { Rpc } from "./rpc.ts";

/** `earlier_calls` counts those of the same request. Throws when a limit is reached. */
export async function reserveFeatureCall(
  rpc: Rpc,
  key: DocumentKey,
  earlier_calls: number,
): Promise<void> {
  await rpc.call("reserve_tool_call", { ...key, earlier_calls, reserve_tokens });
}

export async function settleFeatureCalls(rpc: Rpc, user_id: string, spent: Spent): Promise<void> {
  await rpc.call("settle_tool_call", { user_id, spent });
}
