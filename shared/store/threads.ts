/** Typed calls to the RPCs that read a thread, or add to it without a turn. */
import { type Listing, mapPages } from "../base/pages.ts";
import {
  type AiMessage,
  type ChatMessage,
  type HumanMessage,
  NO_RECEIPT,
  type ReplyData,
} from "../contract/messages.ts";
import type { TiptapDocument } from "../draft/tiptap.ts";
import type { Checkpoint } from "../machine/state.ts";
import type { StoredCanvas } from "./documents.ts";
import { firstPage } from "./paged.ts";
import type { Rpc } from "./rpc.ts";

type Stored<Message> = Omit<Message, "tool_calls" | "tool_call_id" | "run_id">;
export type StoredReply = Stored<AiMessage>;
type StoredMessage = StoredReply | (Stored<HumanMessage> & { run_id: string });

export interface SyncState extends StoredCanvas {
  thread_id: string;
  doc_id: string;
  checkpoint: Checkpoint | null;
  last_position: number | null;
  seen_content: TiptapDocument | null;
}

interface SyncKey {
  user_id: string;
  thread_id: string;
  section_id: string;
}

interface SyncRecord extends SyncKey, Pick<SyncState, "checkpoint" | "last_position"> {
  version: number;
  reply: { content: string; custom_data: ReplyData };
  aside: { content: string; custom_data: ReplyData };
}

/** Adds the parts of a message that are never stored. A reply's id is its run's. */
export function toAiMessage(stored: StoredReply): AiMessage {
  const custom_data = { ...NO_RECEIPT, ...stored.custom_data };
  return { ...stored, custom_data, tool_calls: [], tool_call_id: null, run_id: stored.id };
}

function toChatMessage(stored: StoredMessage): ChatMessage {
  return stored.type === "ai"
    ? toAiMessage(stored)
    : { ...stored, tool_calls: [], tool_call_id: null };
}

/** The newest `limit` messages, oldest first. A null `user_id` reads any user's thread. */
export async function readHistory(
  rpc: Rpc,
  key: { user_id: string | null; thread_id: string; before?: string | null },
  limit: number | null,
): Promise<Listing<ChatMessage>> {
  const { has_older, ...page } = await firstPage<StoredMessage, { has_older: boolean }>(
    rpc,
    "read_history",
    key,
    limit,
  );
  return { first: mapPages(page, toChatMessage), hasMore: () => has_older };
}

export function loadSync(rpc: Rpc, key: SyncKey): Promise<SyncState> {
  return rpc.call("load_sync", key);
}

export async function recordSync(rpc: Rpc, record: SyncRecord): Promise<AiMessage> {
  return toAiMessage(await rpc.call("record_sync", record));
}
