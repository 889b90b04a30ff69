/** Typed calls to the RPCs that take all that a user holds as a whole. */
import type { AdoptResponse, DeleteAccountResponse } from "../contract/account.ts";
import type { BesideSections } from "../features/export/json.ts";
import type { StoredCanvas, StoredSummary } from "./documents.ts";
import type { Rpc } from "./rpc.ts";

/** A page ends with the row that reaches this size. */
const PAGE_BYTES = 1_000_000;

/** The tables that a download holds row for row. */
const EXPORTED_TABLES = [
  "documents",
  "section_states",
  "section_revisions",
  "threads",
  "turns",
  "messages",
  "copy_pieces",
  "copy_revisions",
  "own_pieces",
  "share_links",
  "sources",
  "evidence",
  "customer_links",
  "canvas_versions",
  "groups",
  "coach_access",
  "comments",
  "daily_usage",
] as const;

/** The first two are made for people to read. */
export const EXPORT_PARTS = ["canvases", "chats", ...EXPORTED_TABLES] as const;
export type ExportPart = typeof EXPORT_PARTS[number];

export type CanvasLine = StoredSummary & StoredCanvas & BesideSections;

export interface ChatLine {
  thread_id: string;
  title: string | null;
  type: "human" | "ai";
  content: string;
  created_at: string;
}

export type RowKey = Record<string, string | number>;

export interface StoredPage {
  /** A line of JSON for each row. */
  text: string;
  count: number;
  next: RowKey | null;
}

export function loadAccount(rpc: Rpc, user_id: string): Promise<{ bytes: number }> {
  return rpc.call("load_account", { user_id });
}

/** Throws `thread_busy` while an answer is on its way to the guest. */
export function adoptGuest(rpc: Rpc, user_id: string, guest_id: string): Promise<AdoptResponse> {
  return rpc.callUntilHeard("adopt_guest", { user_id, guest_id });
}

export async function requireSession(rpc: Rpc, user_id: string, session_id: string): Promise<void> {
  await rpc.callUntilHeard("require_session", { user_id, session_id });
}

export function deleteAccount(rpc: Rpc, user_id: string): Promise<DeleteAccountResponse> {
  return rpc.callUntilHeard("delete_account", { user_id });
}

export function exportPage(
  rpc: Rpc,
  user_id: string,
  from: { part: ExportPart; after: RowKey | null },
): Promise<StoredPage> {
  return rpc.callUntilHeard("export_page", { user_id, ...from, page_bytes: PAGE_BYTES });
}
