import type { StopResponse } from "../../contract/messages.ts";
import type { StopRequest } from "../../contract/requests.ts";
import { stopTurn } from "../../store/turns.ts";
import type { Context } from "../context.ts";
import { abortRun } from "./watch.ts";

/** Frees the thread at once. With a `request_id`, it stops that turn and no later one. */
export async function stopThread(
  { rpc, userId }: Context,
  { thread_id, request_id }: Pick<StopRequest, "thread_id" | "request_id">,
): Promise<StopResponse> {
  const { run_id } = await stopTurn(rpc, {
    user_id: userId,
    thread_id,
    request_id: request_id ?? undefined,
  });
  if (run_id) abortRun(run_id);
  return { stopped: run_id !== null };
}
