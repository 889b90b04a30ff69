/** What a conversation answers with. */
import * as z from "zod";
import { SECTION_STATUSES } from "../draft/section_state.ts";

export const coachName = z.enum(["model", "worksheet"]);
export const sectionStatus = z.enum(SECTION_STATUSES);
export const progress = z.object({ done: z.int(), total: z.int() });

export const fieldValue = z.union([z.string(), z.array(z.string())]);

export const asking = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("field"),
    section_id: z.string(),
    field_id: z.string(),
    refining: z.literal(true).optional().describe("A follow-up, not the first question."),
  }),
  z.object({
    kind: z.literal("rating"),
    section_id: z.string(),
    together_with: z.array(z.string()).optional()
      .describe("Other sections that the same rating would finish."),
  }),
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

const fieldPlace = z.object({
  section_id: z.string(),
  field_id: z.string(),
  place: z.string().describe('The field by name, such as "Pain 1: Cost".'),
});
const toCheck = z.array(z.string()).describe("The new text's figures that the owner never gave.");

export const fieldChange = fieldPlace.extend({
  before: fieldValue,
  after: fieldValue,
  to_check: toCheck,
  replaced: z.object({ typed: z.boolean(), to_check: z.array(z.string()) }).optional()
    .describe("What Undo brings back with `before`: that it was typed by hand, or had marks."),
});

export const fieldText = fieldPlace.extend({ value: fieldValue });

export const fieldOption = fieldText.extend({
  to_check: toCheck,
  payload: z.string().describe("Send it to use this option. It is in `ui_elements` too."),
});

/** What a turn did, from code. It alone speaks for the state. */
export const receipt = z.object({
  changes: z.array(fieldChange).describe("Each field that the turn changed."),
  undo: button.nullable().describe("Takes back `changes`, except fields that have changed since."),
  suggested: z.array(fieldText.extend({
    guess: z.literal(true).optional().describe("The coach's own guess, which no source supports."),
    on_evidence: z.literal(true).optional().describe("A revision from what customers said."),
  })).describe("Text that waits for the owner's yes."),
  approved: z.array(z.object({ section_id: z.string(), score: z.int().nullable() })),
  remembered: z.array(z.string()).describe("What was added to the coach's memory."),
  evidence: z.array(z.object({
    entry_id: z.string(),
    outcome: z.enum(["proposed", "kept", "discarded"]),
    summary: z.string().describe("The entry in a sentence or two. Plain text."),
  })).optional().describe("What the turn did to the canvas's evidence, if anything."),
  options: z.array(fieldOption).describe("Wordings on offer, in the order that the reply means."),
  text_only: z.array(z.string()).describe(
    "The parts of `content` that repeat the receipt, the draft or `asking`. A front end that shows those may leave these out.",
  ),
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
  ...receipt.shape,
});

export const usage = z.object({
  model_calls: z.int(),
  prompt_tokens: z.int(),
  completion_tokens: z.int(),
  cached_tokens: z.int().optional()
    .describe("The part of prompt_tokens that came from the provider's cache, if it says."),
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
  custom_data: replyData.partial().extend({
    request_id: z.string().optional(),
    provisional: z.array(fieldText).optional()
      .describe("All that the model has written so far in this turn. None of it is stored yet."),
  }),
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
export type FieldChange = z.infer<typeof fieldChange>;
export type FieldText = z.infer<typeof fieldText>;
export type FieldOption = z.infer<typeof fieldOption>;
export type Receipt = z.infer<typeof receipt>;
export type ReplyData = z.infer<typeof replyData>;
export type Usage = z.infer<typeof usage>;
export type AiMessage = z.infer<typeof aiMessage>;
export type HumanMessage = z.infer<typeof humanMessage>;
export type ChatMessage = AiMessage | HumanMessage;
export type StreamFrame = z.infer<typeof streamFrame>;
export type InvokeResponse = z.infer<typeof invokeResponse>;
export type StopResponse = z.infer<typeof stopResponse>;
export type HistoryResponse = z.infer<typeof historyResponse>;

/** For a reply that did nothing, and for those stored before replies had receipts. */
export const NO_RECEIPT: Receipt = {
  changes: [],
  undo: null,
  suggested: [],
  approved: [],
  remembered: [],
  options: [],
  text_only: [],
};
