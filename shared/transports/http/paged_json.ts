/** Answers that are written as their pages are read. */
import { eachPage, type Listing, type Page } from "../../base/pages.ts";
import { pulledBody } from "./pulled_body.ts";

/** The text of a JSON array, a page at a time. */
export async function* arrayText(first: Page<unknown>): AsyncGenerator<string> {
  let joint = "";
  yield "[";
  for await (const items of eachPage(first)) {
    if (items.length === 0) continue;
    yield joint + JSON.stringify(items).slice(1, -1);
    joint = ",";
  }
  yield "]";
}

/** A failure leaves the JSON open, so that a part is never taken for the whole. */
export function piecewise(pieces: AsyncGenerator<string>, type: string): Response {
  return new Response(pulledBody(pieces), { headers: { "Content-Type": type } });
}

export function pagedArray(first: Page<unknown>): Response {
  return first.next ? piecewise(arrayText(first), "application/json") : Response.json(first.items);
}

async function* listingText(name: string, listing: Listing<unknown>): AsyncGenerator<string> {
  yield `{"${name}":`;
  yield* arrayText(listing.first);
  yield `,"has_more":${listing.hasMore()}}`;
}

/** `{ [name]: [...], has_more }`. */
export function pagedListing(name: string, listing: Listing<unknown>): Response {
  return listing.first.next
    ? piecewise(listingText(name, listing), "application/json")
    : Response.json({ [name]: listing.first.items, has_more: listing.hasMore() });
}
