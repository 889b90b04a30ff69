/** What callers send. The functions validate with these schemas. */
import * as z from "zod";
import { LIMITS } from "../base/limits.ts";
import { cleanText, countCharacters, isBlank, linesOf } from "../base/text/clean.ts";
import { SECTION_STATUSES } from "../draft/section_state.ts";

/** Text that is refused with 413 past its limit. */
export function boundedText(limit: number): z.ZodString {
  return z.string()
    .refine((text) => countCharacters(text) <= limit, {
      // A function, since the first use of a locale would slow every cold start.
      error: () => `may be ${limit.toLocaleString("en")} characters at most`,
      params: { code: "too_large" },
    })
    .meta({ maxLength: limit });
}

/** Text that is stored: not blank, within its limit, and cleaned for Postgres. */
export function storedText(limit: number): z.ZodType<string, string> {
  return boundedText(limit)
    .refine((text) => !isBlank(text), "must not be empty")
    .meta({ minLength: 1, maxLength: limit })
    .transform(cleanText);
}

/** An id is compared, so it is refused where text would be cleaned. */
function opaqueId(limit: number): z.ZodString {
  return z.string()
    .refine(
      (id) => id.length > 0 && countCharacters(id) <= limit && cleanText(id) === id,
      `must be 1 to ${limit} characters of valid text`,
    )
    .meta({ minLength: 1, maxLength: limit });
}

export const userId = z.union([opaqueId(128), z.int().transform(String)], {
  error: "must be 1 to 128 characters of valid text, or an integer",
}).describe("Required with the secret key. With a user's token it must be that user's id.");

export const threadId = opaqueId(256).describe("A thread's UUID, or an AG-UI client's id for it.");

export const callerId = z.string()
  .regex(/^[A-Za-z0-9_-]{1,128}$/, "must be 1 to 128 of A-Z a-z 0-9 _ -");

const agentId = callerId.describe(
  'A canvas type. A new document is a "value-canvas" without it, and an existing one must be of it.',
);

export const messageText = storedText(LIMITS.message_characters);

const title = storedText(LIMITS.title_characters).transform((text) => linesOf(text).join(" "));
const version = z.int().min(0).max(2 ** 31 - 1);

export const turnRequest = z.object({
  message: messageText.describe("What the user typed, or a button's payload."),
  user_id: userId.nullish(),
  thread_id: z.union([z.literal(""), threadId]).nullish()
    .describe("Absent, null or empty starts a thread."),
  doc_id: callerId.nullish().describe("The document for a new thread. An unknown one is created."),
  agent_id: agentId.nullish(),
  from_doc_id: z.null("is for POST documents: make the document there, then send its doc_id here")
    .optional(),
  request_id: callerId.nullish().describe("Send the same id again to retry without a second turn."),
  coach: z.enum(["model", "worksheet"]).nullish()
    .describe('"worksheet" runs this turn without the model.'),
});

export const streamRequest = turnRequest.extend({
  provisional: z.boolean().nullish()
    .describe("Also send the fields as the model writes them, before they are stored."),
});

export const stopRequest = z.object({
  thread_id: threadId,
  request_id: callerId.nullish().describe("Stops this turn and no later one."),
  user_id: userId.nullish(),
});

export const historyRequest = z.object({
  thread_id: threadId,
  user_id: userId.nullish(),
  limit: z.int().min(1).max(10_000).nullish().describe("Only the newest this many."),
  before: z.guid().nullish().describe("Only messages older than the one with this id."),
});

export const userQuery = z.object({ user_id: userId.optional() });

export const agentQuery = userQuery.extend({ agent_id: agentId.optional() });

export const syncQuery = userQuery.extend({ thread_id: threadId });

export const exportQuery = userQuery.extend({
  format: z.enum(["markdown", "html", "json"]).default("markdown"),
  partial: z.enum(["true", "false"]).default("false"),
});

export const revisionsQuery = userQuery.extend({
  limit: z.coerce.number().int().min(1).max(100).default(50),
  before: z.coerce.number().pipe(version).optional().describe("Only versions below this one."),
});

export const createDocumentRequest = z.object({
  doc_id: callerId.nullish().describe("Creating the same id again changes nothing."),
  agent_id: agentId.nullish(),
  from_doc_id: callerId.nullish().describe(
    "One of the user's documents, whose facts it is to know.",
  ),
  title: title.nullish(),
  user_id: userId.nullish(),
});

export const renameDocumentRequest = z.object({ title, user_id: userId.nullish() });

export const saveMemoryRequest = z.object({
  text: boundedText(LIMITS.memory_characters).transform((text) => cleanText(text).trim())
    .describe("Empty text empties it."),
  base_version: version.nullish().describe("The version that the edit started from."),
  user_id: userId.nullish(),
});

export const saveSectionRequest = z.object({
  content: z.looseObject({}).describe("A Tiptap document of StarterKit nodes."),
  score: z.int().min(0).max(5).nullish(),
  status: z.enum(SECTION_STATUSES).nullish(),
  base_version: version.nullish().describe("The version that the edit started from."),
  user_id: userId.nullish(),
});

export const restoreRequest = z.object({
  version: version.describe("The revision to bring back."),
  base_version: version.nullish(),
  user_id: userId.nullish(),
});

export const resolveSuggestionRequest = z.object({
  decision: z.enum(["accept", "reject"]),
  base_version: version.nullish(),
  user_id: userId.nullish(),
});

export type TurnRequest = z.input<typeof turnRequest>;
export type StopRequest = z.input<typeof stopRequest>;
export type HistoryRequest = z.input<typeof historyRequest>;
export type CreateDocumentRequest = z.input<typeof createDocumentRequest>;
export type SaveSectionRequest = Omit<z.input<typeof saveSectionRequest>, "content"> & {
  content: object;
};
export type SaveMemoryRequest = z.input<typeof saveMemoryRequest>;
export type RestoreRequest = z.input<typeof restoreRequest>;
export type ResolveSuggestionRequest = z.input<typeof resolveSuggestionRequest>;
export type ExportFormat = z.output<typeof exportQuery>["format"];
