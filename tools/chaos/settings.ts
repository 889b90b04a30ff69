/** The functions' settings in a run, and the waits that follow from them. */

/** Short, so that the leases of killed functions run out many times in one run. */
const TURN_TIMEOUT_SECONDS = 4;
export const LEASE_SECONDS = 2 * TURN_TIMEOUT_SECONDS;
/** Short, so that a call which is held back is given up within seconds. */
export const DATABASE_WAIT_SECONDS = 5;

export const FUNCTION_SETTINGS: Record<string, string> = {
  TURN_TIMEOUT_SECONDS: String(TURN_TIMEOUT_SECONDS),
  DATABASE_WAIT_SECONDS: String(DATABASE_WAIT_SECONDS),
  // High enough never to refuse: the limits are still counted on every call.
  MODEL_CALLS_PER_MINUTE: "100000",
  READS_PER_MINUTE: "100000",
  WRITES_PER_MINUTE: "100000",
  USER_TOKENS_PER_DAY: "10000000000",
  PROJECT_TOKENS_PER_DAY: "10000000000",
};
