/** The parts of a turn and of a thread, as AG-UI events. */
import { type AGUIEvent, EventType, type Message, PROTOCOL_VERSION } from "@ag-ui/core";
import type { ApiError } from "../../base/errors.ts";
import type { AgUiRequest, AgUiState } from "../../contract/ag_ui.ts";
import type { AiMessage, ChatMessage } from "../../contract/messages.ts";
import { RESTORED_PREFIX } from "./input.ts";

export function runStarted({ threadId, runId }: AgUiRequest): AGUIEvent {
  return { type: EventType.RUN_STARTED, threadId, runId, protocolVersion: PROTOCOL_VERSION };
}

export function runFinished({ threadId, runId }: AgUiRequest, reply?: AiMessage): AGUIEvent {
  const { model, usage } = reply?.response_metadata ?? {};
  return {
    type: EventType.RUN_FINISHED,
    threadId,
    runId,
    result: reply?.custom_data,
    usage: usage && [{
      model,
      inputTokens: usage.prompt_tokens,
      outputTokens: usage.completion_tokens,
      totalTokens: usage.prompt_tokens + usage.completion_tokens,
    }],
  };
}

export function runError(error: ApiError): AGUIEvent {
  const { code, message, ...metadata } = error.toJSON();
  return { type: EventType.RUN_ERROR, code, message, metadata };
}

export function stateSnapshot(snapshot: AgUiState): AGUIEvent {
  return { type: EventType.STATE_SNAPSHOT, snapshot };
}

/** Each save comes with its result, so that no front end takes it for a tool that it must run. */
export function saves({ id, custom_data: { doc_id, saved } }: AiMessage): AGUIEvent[] {
  return saved.flatMap((save): AGUIEvent[] => {
    const toolCallId = `${id}:${save.section_id}`;
    const delta = JSON.stringify({ doc_id, section_id: save.section_id });
    const result = { messageId: `${toolCallId}:result`, content: JSON.stringify(save) };
    return [
      {
        type: EventType.TOOL_CALL_START,
        toolCallId,
        toolCallName: "save_section",
        parentMessageId: id,
      },
      { type: EventType.TOOL_CALL_ARGS, toolCallId, delta },
      { type: EventType.TOOL_CALL_END, toolCallId },
      { type: EventType.TOOL_CALL_RESULT, toolCallId, role: "tool", ...result },
    ];
  });
}

export function restoredMessage(
  { type, id, content, custom_data: metadata }: ChatMessage,
): Message {
  return type === "ai"
    ? { id, role: "assistant", content, metadata }
    : { id: RESTORED_PREFIX + metadata.request_id, role: "user", content, metadata };
}
