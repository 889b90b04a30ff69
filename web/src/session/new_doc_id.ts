import { newRequestId } from "../../../shared/client/mod.ts";

/** Chosen in the browser, so that trying again after a lost answer makes no second canvas. */
export function newDocId(): string {
  return newRequestId().slice(0, 16);
}
