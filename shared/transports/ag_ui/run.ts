/** The two kinds of AG-UI run: a turn, and the restoring of a thread. */
import { type AGUIEvent, EventType, type Message } from "@ag-ui/core";
import { mapPages } from "../../base/pages.ts";
import type { AgUiRequest } from "../../contract/ag_ui.ts";
import type { Context } from "../../operations/context.ts";
import { type ResumedThread, resumeThread } from "../../operations/resume.ts";
import type { Turn } from "../../operations/turn/types.ts";
import { canvasState } from "../../operations/views.ts";
import { frameOf } from "../http/event_stream.ts";
import { arrayText, piecewise } from "../http/paged_json.ts";
import { newestUserMessage } from "./input.ts";
import * as events from "./events.ts";

export async function encodeTurn(
  { run, turn }: { run: AgUiRequest; turn: Turn },
  send: (event: AGUIEvent) => void,
  disconnected: AbortSignal,
): Promise<void> {
  send(events.runStarted(run));
  // A retry ends with the earlier try's reply, which the client would keep, or append this one to.
  const kept = newestUserMessage(run) + 1;
  if (kept > 0 && kept < run.messages.length) {
    send({ type: EventType.MESSAGES_SNAPSHOT, messages: run.messages.slice(0, kept) as Message[] });
  }
  send(events.stateSnapshot(canvasState(turn.ids, turn.canvas)));

  const messageId = turn.runId;
  // Opened by its first words, so that a turn which fails before them leaves no empty message.
  let opened = false;
  const onText = (delta: string): void => {
    if (!opened) send({ type: EventType.TEXT_MESSAGE_START, messageId, role: "assistant" });
    opened = true;
    send({ type: EventType.TEXT_MESSAGE_CONTENT, messageId, delta });
  };
  const end = await turn.run({ onText }, disconnected);
  if (end.type === "failed") return send(events.runError(end.error));

  const metadata = end.message.custom_data;
  if (opened) send({ type: EventType.TEXT_MESSAGE_END, messageId, metadata });
  for (const event of events.saves(end.message)) send(event);
  send(events.stateSnapshot(canvasState(turn.ids, end.canvas)));
  send(events.runFinished(run, end.message));
}

/** The whole conversation is one event, which is written a page at a time. */
async function* restoringText(
  run: AgUiRequest,
  { messages, state }: ResumedThread,
): AsyncGenerator<string> {
  yield frameOf(events.runStarted(run));
  yield `data: {"type":"${EventType.MESSAGES_SNAPSHOT}","messages":`;
  yield* arrayText(mapPages(messages, events.restoredMessage));
  yield "}\n\n";
  yield frameOf(events.stateSnapshot(state));
  yield frameOf(events.runFinished(run));
}

/** The events that bring a client up to date, or nothing if the thread has yet to begin. */
export async function restoreThread(
  context: Context,
  run: AgUiRequest,
): Promise<Response | undefined> {
  const thread = await resumeThread(context, run.threadId);
  return thread && piecewise(restoringText(run, thread), "text/event-stream");
}
