import { newRequestId } from "../../../../shared/client/mod.ts";

/**
 * Chosen in the browser, so that trying again after a lost answer makes no second group.
 * `crypto.randomUUID` is missing from a page that is served without HTTPS.
 */
export function newGroupId(): string {
  return newRequestId().replace(/^(.{8})(.{4}).(.{3}).(.{3})/, "$1-$2-4$3-8$4-");
}
