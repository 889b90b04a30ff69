/** What the `ag-ui` function reads of an AG-UI run, and the state that it shares. */
import * as z from "zod";
import { sectionSummary } from "./documents.ts";
import { fieldValue, progress } from "./messages.ts";
import { threadId, turnRequest } from "./requests.ts";

const clientMessage = z.looseObject({ id: z.string(), role: z.string() });

export const agUiRequest = z.object({
  threadId: threadId.describe("The client's own id. A thread is made for it on first sight."),
  runId: z.string(),
  messages: z.array(clientMessage).describe("Only the newest user message is read."),
  forwardedProps: turnRequest.pick({ doc_id: true, agent_id: true, coach: true }).nullish(),
});

export const agUiEvent = z.looseObject({ type: z.string() }).describe("An AG-UI 1.0 event.");

export const agUiState = z.object({
  thread_id: z.string(),
  doc_id: z.string(),
  agent_id: z.string(),
  progress,
  sections: z.array(sectionSummary.extend({ fields: z.record(z.string(), fieldValue) })),
});

export type AgUiRequest = z.output<typeof agUiRequest>;
export type AgUiState = z.infer<typeof agUiState>;
