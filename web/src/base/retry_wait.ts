import { backOff } from "../../../shared/base/time.ts";
import { askedWaitSeconds, isFull } from "./problems.ts";

const PAUSES = { first: 1500, longest: 30_000 };
const LONGEST_ASKED_SECONDS = 3600;
/** Nothing announces that another device has made room, so a full quota is tried now and then. */
const FULL_SECONDS = 30;

/** Milliseconds to wait after so many failures in a row, on top of what the server asked for. */
export function retryWait(failures: number, askedSeconds: number = 0): number {
  return 1000 * Math.min(askedSeconds, LONGEST_ASKED_SECONDS) + backOff(failures - 1, PAUSES);
}

export function retryWaitAfter(error: unknown, failures: number): number {
  return retryWait(failures, isFull(error) ? FULL_SECONDS : askedWaitSeconds(error));
}
