import type { Rpc } from "./rpc.ts";

/** Throws when the user's limit, or the project's, is reached. */
export async function countWebsiteRead(rpc: Rpc, user_id: string): Promise<void> {
  await rpc.call("count_website_read", { user_id });
}
