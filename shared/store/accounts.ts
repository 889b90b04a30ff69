/** Typed calls to the RPCs that take all that a user holds as a whole. */
import type { AdoptResponse } from "../contract/account.ts";
import type { StoredCanvas, StoredSummary } from "./documents.ts";
import type { Rpc } from "./rpc.ts";

/** A page ends with the row that reaches this size. */
const PAGE_BYTES = 1_000_000;

/** The tables that a download holds row for row. */
export const EXPORTED_TABLES = [
  "documents",
  "section_states",
  "section_revisions",
  "threads",
  "turns",
  "messages",
  "copy_pieces",
  "copy_revisions",
  "share_links",
  "daily_usage",
] as const;

/** The lines of the parts that are made for people to read. */
interface ReadableLines {
  canvases: StoredSummary & StoredCanvas & { copy: Record<string, string> };
  chats: {
    thread_id: string;
    title: string | null;
    type: "human" | "ai";
    content: string;
    created_at: string;
  };
}

export type CanvasLine = ReadableLines["canvases"];
export type ChatLine = ReadableLines["chats"];

interface Page {
  /** A line of JSON for each row. */
  text: string;
  count: number;
  next: object | null;
}

export function loadAccount(rpc: Rpc, user_id: string): Promise<{ bytes: number }> {
  return rpc.call("load_account", { user_id });
}

/** Throws `thread_busy` while an answer is on its way to the guest. */
export function adoptGuest(rpc: Rpc, user_id: string, guest_id: string): Promise<AdoptResponse> {
  return rpc.callUntilHeard("adopt_guest", { user_id, guest_id });
}

export function deleteAccount(rpc: Rpc, user_id: string): Promise<{ deleted: true }> {
  return rpc.callUntilHeard("delete_account", { user_id });
}

/** Each page is fetched only when the one before has been taken. */
export async function* exportPages(
  rpc: Rpc,
  user_id: string,
  part: typeof EXPORTED_TABLES[number] | keyof ReadableLines,
): AsyncGenerator<Page> {
  let after: Page["next"] = null;
  do {
    const args = { user_id, part, after, page_bytes: PAGE_BYTES };
    const page: Page = await rpc.callUntilHeard("export_page", args);
    yield page;
    after = page.next;
  } while (after);
}

/** The same pages, parsed. */
export async function* exportLines<Part extends keyof ReadableLines>(
  rpc: Rpc,
  user_id: string,
  part: Part,
): AsyncGenerator<ReadableLines[Part][]> {
  for await (const { text } of exportPages(rpc, user_id, part)) {
    yield text.split("\n").slice(0, -1).map((line) => JSON.parse(line));
  }
}
