import { ApiError } from "../base/errors.ts";
import type { Page } from "../base/pages.ts";
import type { AgUiState } from "../contract/ag_ui.ts";
import type { ChatMessage } from "../contract/messages.ts";
import { loadSync } from "../store/threads.ts";
import { openCanvas } from "./canvas_types.ts";
import type { Context } from "./context.ts";
import { readThread } from "./history.ts";
import { canvasState } from "./views.ts";

export interface ResumedThread {
  messages: Page<ChatMessage>;
  state: AgUiState;
}

/** A thread's messages and its canvas, or nothing if the thread has yet to begin. */
export async function resumeThread(
  context: Context,
  threadId: string,
): Promise<ResumedThread | undefined> {
  const history = await readThread(context, { thread_id: threadId }).catch((error) => {
    if (error instanceof ApiError && error.code === "not_found") return undefined;
    throw error;
  });
  if (!history?.first.items.length) return undefined;
  const loaded = await loadSync(context.rpc, {
    user_id: context.userId,
    thread_id: threadId,
    section_id: "",
  });
  return { messages: history.first, state: canvasState(loaded, openCanvas(loaded)) };
}
