/** What a conversation answers with. */
import * as z from "zod";
import { SECTION_STATUSES } from "../canvas/section_state.ts";

export const coachName = z.enum(["model", "worksheet"]);
export const sectionStatus = z.enum(SECTION_STATUSES);
export const progress = z.object({ done: z.int(), total: z.int() });

export const asking = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("field"),
    section_id: z.string(),
    field_id: z.string(),
    refining: z.literal(true).optional().describe("A follow-up, not the first question."),
  }),
  z.object({ kind: z.literal("rating"), section_id: z.string() }),
  z.object({
    kind: z.literal("choice"),
    section_id: z.string(),
    field_id: z.string().optional().describe("Set when the choice is about a suggestion."),
  }),
  z.object({ kind: z.literal("nothing") }),
]);

export const button = z.object({
  type: z.literal("button"),
  label: z.string(),
  payload: z.string().describe("Send it back as the next message."),
});

export const replyData = z.object({
  thread_id: z.string(),
  doc_id: z.string(),
  coach: coachName,
  section: z.object({ id: z.string(), title: z.string(), status: sectionStatus }),
  progress,
  asking,
  saved: z.array(z.object({ section_id: z.string(), version: z.int() })),
  ui_elements: z.array(button),
});

export const usage = z.object({
  model_calls: z.int(),
  prompt_tokens: z.int(),
  completion_tokens: z.int(),
});

const messageParts = {
  id: z.string(),
  content: z.string(),
  tool_calls: z.array(z.unknown()),
  tool_call_id: z.null(),
  run_id: z.string().nullable(),
  response_metadata: z.object({ model: z.string().optional(), usage: usage.optional() }),
};

export const aiMessage = z.object({
  type: z.literal("ai"),
  ...messageParts,
  custom_data: replyData,
});

export const humanMessage = z.object({
  type: z.literal("human"),
  ...messageParts,
  custom_data: z.object({
    request_id: z.string(),
    status: z.enum(["running", "done", "failed", "stopped"]),
    payload: z.string().optional().describe("For a button: what to send again to retry it."),
  }),
});

export const streamFrame = aiMessage.extend({
  custom_data: replyData.partial().extend({ request_id: z.string().optional() }),
});

export const invokeResponse = z.object({
  output: aiMessage,
  thread_id: z.string(),
  user_id: z.string(),
  doc_id: z.string(),
  request_id: z.string(),
});

export const stopResponse = z.object({
  stopped: z.boolean().describe("False when there was no unfinished turn to stop."),
});

export const historyResponse = z.object({
  messages: z.array(z.discriminatedUnion("type", [humanMessage, aiMessage])),
  has_more: z.boolean().describe("Whether `limit` left out older messages."),
});

export type CoachName = z.infer<typeof coachName>;
export type Asking = z.infer<typeof asking>;
export type Button = z.infer<typeof button>;
export type ReplyData = z.infer<typeof replyData>;
export type Usage = z.infer<typeof usage>;
export type AiMessage = z.infer<typeof aiMessage>;
export type HumanMessage = z.infer<typeof humanMessage>;
export type ChatMessage = AiMessage | HumanMessage;
export type StreamFrame = z.infer<typeof streamFrame>;
export type InvokeResponse = z.infer<typeof invokeResponse>;
export type StopResponse = z.infer<typeof stopResponse>;
export type HistoryResponse = z.infer<typeof historyResponse>;
