import { ApiError } from "../errors.ts";
import { describeFault, log } from "./log.ts";

/** What to tell the caller. Anything unexpected is logged, and its details are kept from them. */
export function asApiError(error: unknown): ApiError {
  if (error instanceof ApiError) return error;
  log("error", "internal_error", describeFault(error));
  return new ApiError(
    "internal",
    "Something went wrong on our side; the server's log has the details",
  );
}
