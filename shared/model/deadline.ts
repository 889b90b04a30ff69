import { ApiError } from "../base/errors.ts";
import { log, type LogFields } from "../base/telemetry/log.ts";

/** Aborts a model's work after `seconds`, and tells the operator. Clear the timer when it ends. */
export function startDeadline(
  controller: AbortController,
  seconds: number,
  about: LogFields = {},
): ReturnType<typeof setTimeout> {
  return setTimeout(() => {
    const fix = "For a slow model, raise TURN_TIMEOUT_SECONDS";
    log("error", "model_failed", { kind: "timeout", fix, ...about });
    controller.abort(
      new ApiError("model_failed", `The model did not finish within ${seconds} seconds`),
    );
  }, seconds * 1000);
}
