/** How far a download has come. A caller who takes it in pages holds this between them. */
import * as z from "zod";
import { ApiError } from "../../base/errors.ts";
import { callerId } from "../../contract/requests.ts";
import { EXPORT_PARTS } from "../../store/accounts.ts";

const place = z.object({
  part: z.enum(EXPORT_PARTS),
  /** The key of the part's last row so far. */
  after: z.record(callerId, z.union([callerId, z.int()])).nullable(),
  /** The rows so far, by part. */
  counts: z.partialRecord(z.enum(EXPORT_PARTS), z.int().min(0)),
});

export type Place = z.infer<typeof place>;

export const START: Place = { part: EXPORT_PARTS[0], after: null, counts: {} };

export function nameOfPlace(given: Place): string {
  return btoa(JSON.stringify(given)).replaceAll("=", "").replaceAll("+", "-").replaceAll("/", "_");
}

export function placeNamed(name: string): Place {
  if (name === "first") return START;
  try {
    return place.parse(JSON.parse(atob(name.replaceAll("-", "+").replaceAll("_", "/"))));
  } catch {
    throw new ApiError("invalid_request", 'page must be "first", or the `next` of an earlier page');
  }
}
