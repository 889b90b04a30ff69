import type { WebsiteResponse } from "../contract/website.ts";
import { parseAddress } from "../features/website/address.ts";
import { denoNetwork } from "../features/website/network.ts";
import { readSite, type Watch } from "../features/website/read_site.ts";
import { Refusal } from "../features/website/refusals.ts";
import { countWebsiteRead } from "../store/websites.ts";
import type { Context } from "./context.ts";

/** Refuses what it can before anything is fetched, and gives the step that reads the site. */
export async function startWebsiteRead(
  { settings: { website }, rpc, userId }: Context,
  address: string,
): Promise<(watch?: Watch) => Promise<WebsiteResponse>> {
  if (!website) throw new Refusal("turned_off", "Reading websites is turned off on this server");
  const typed = parseAddress(address);
  await countWebsiteRead(rpc, userId);
  return (watch) => readSite(typed, { ...website, ...watch, network: denoNetwork });
}
