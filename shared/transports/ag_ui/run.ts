/** The two kinds of AG-UI run: a turn, and the restoring of a thread. */
import { type AGUIEvent, EventType, type Message } from "@ag-ui/core";
import { ApiError } from "../../base/errors.ts";
import type { AgUiRequest } from "../../contract/ag_ui.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import { completeSections } from "../../draft/section_state.ts";
import type { Turn } from "../../operations/turn/turn.ts";
import type { Rpc } from "../../store/rpc.ts";
import { loadSync, readHistory } from "../../store/threads.ts";
import { newestUserMessage } from "./input.ts";
import * as events from "./events.ts";

export async function encodeTurn(
  { definition, run, turn }: { definition: CanvasDefinition; run: AgUiRequest; turn: Turn },
  send: (event: AGUIEvent) => void,
  disconnected: AbortSignal,
): Promise<void> {
  send(events.runStarted(run));
  // A retry ends with the earlier try's reply, which the client would keep, or append this one to.
  const kept = newestUserMessage(run) + 1;
  if (kept > 0 && kept < run.messages.length) {
    send({ type: EventType.MESSAGES_SNAPSHOT, messages: run.messages.slice(0, kept) as Message[] });
  }
  send(events.stateSnapshot(definition, turn.ids, turn.sections));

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
  send(events.stateSnapshot(definition, turn.ids, end.sections));
  send(events.runFinished(run, end.message));
}

/** The events that bring a client up to date, or nothing if the thread has yet to begin. */
export async function restoreThread(
  { definition, rpc, userId }: { definition: CanvasDefinition; rpc: Rpc; userId: string },
  run: AgUiRequest,
): Promise<AGUIEvent[] | undefined> {
  const thread = { user_id: userId, thread_id: run.threadId };
  const history = await readHistory(rpc, { ...thread, limit: null, before: null }).catch(
    (error) => {
      if (error instanceof ApiError && error.code === "not_found") return [];
      throw error;
    },
  );
  if (history.length === 0) return undefined;
  const loaded = await loadSync(rpc, { ...thread, section_id: definition.sections[0].id });
  return [
    events.runStarted(run),
    events.historySnapshot(history),
    events.stateSnapshot(definition, loaded, completeSections(definition, loaded.sections)),
    events.runFinished(run),
  ];
}
