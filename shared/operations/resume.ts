import { ApiError } from "../base/errors.ts";
import type { AgUiState } from "../contract/ag_ui.ts";
import type { ChatMessage } from "../contract/messages.ts";
import { loadSync } from "../store/threads.ts";
import { openCanvas } from "./canvas_types.ts";
import type { Context } from "./context.ts";
import { readThread } from "./history.ts";
import { canvasState } from "./views.ts";

/** A thread's messages and its canvas, or nothing if the thread has yet to begin. */
export async function resumeThread(
  context: Context,
  threadId: string,
): Promise<{ messages: ChatMessage[]; state: AgUiState } | undefined> {
  const { messages } = await readThread(context, { thread_id: threadId }).catch((error) => {
    if (error instanceof ApiError && error.code === "not_found") return { messages: [] };
    throw error;
  });
  if (messages.length === 0) return undefined;
  const loaded = await loadSync(context.rpc, {
    user_id: context.userId,
    thread_id: threadId,
    section_id: "",
  });
  return { messages, state: canvasState(loaded, openCanvas(loaded)) };
}
