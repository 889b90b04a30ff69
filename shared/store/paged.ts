import type { Page } from "../base/pages.ts";
import type { Rpc } from "./rpc.ts";

/** A page ends with the item that takes it past this. */
const PAGE_BYTES = 1_000_000;

type ListingRpc = "list_documents" | "list_revisions" | "list_copy_revisions" | "read_history";

/** The first page of an RPC's list, and what else it answered. `limit` counts all pages' items. */
export async function firstPage<Item, Also = unknown>(
  rpc: Rpc,
  name: ListingRpc,
  args: object,
  limit: number | null = null,
): Promise<Page<Item> & Also> {
  const page = await rpc.call<{ items: Item[]; next: object | null } & Also>(name, {
    ...args,
    limit,
    page_bytes: PAGE_BYTES,
  });
  const rest = page.next && { ...args, ...page.next };
  const left = limit === null ? null : limit - page.items.length;
  return { ...page, next: rest ? () => firstPage<Item>(rpc, name, rest, left) : undefined };
}
