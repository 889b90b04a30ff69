/** What a human coach says about a field, and what its owner answers. */
import * as z from "zod";
import { LIMITS } from "../base/limits.ts";
import { cleanText, countCharacters } from "../base/text/clean.ts";
import { isFilled, valueText } from "../definition/values.ts";
import { COACHING_LIMITS } from "./coaching_limits.ts";
import { sectionDetail } from "./documents.ts";
import { coachAccess } from "./groups.ts";
import { fieldValue } from "./messages.ts";
import { boundedText, callerId, resolveSuggestionRequest, storedText, userId } from "./requests.ts";

const { comment_characters, suggestion_characters } = COACHING_LIMITS;

const side = z.enum(["coach", "owner"]);
const commentId = callerId.nullish()
  .describe("Send the same id again to retry without a second comment.");

export const commentText = boundedText(comment_characters).transform(cleanText);

export const suggestedValue = fieldValue
  .refine((value) => countCharacters(valueText(value)) <= suggestion_characters, {
    error: () => `may be ${suggestion_characters.toLocaleString("en")} characters at most`,
    params: { code: "too_large" },
  })
  .refine(isFilled, "must not be empty")
  .transform((value) => typeof value === "string" ? cleanText(value) : value.map(cleanText));

export const commentReply = z.object({
  comment_id: z.string(),
  side,
  author: z.string().describe("Their name when they wrote it."),
  text: z.string().describe("Plain text."),
  created_at: z.string(),
});

export const fieldComment = z.object({
  comment_id: z.string(),
  section_id: z.string(),
  field_id: z.string(),
  author: z.string().nullable()
    .describe("The coach's name. Null if the comment has gone, and only the owner's replies stay."),
  text: z.string().describe("Plain text. It may be empty beside a `value`."),
  value: fieldValue.nullable().describe("The wording that the coach suggests for the whole field."),
  created_at: z.string(),
  field_changed: z.boolean().describe("The field no longer reads as it did for the coach."),
  partly_hidden: z.boolean().describe(
    "For the owner: the coach was not shown a part of the field, which a yes would take out.",
  ),
  decision: z.enum(["accepted", "rejected"]).nullable().describe("The owner's, on `value`."),
  is_resolved: z.boolean(),
  awaits: side.nullable().describe("Whose turn it is. Null once it is resolved."),
  reaches_coach: z.boolean()
    .describe("False once the coach can no longer read it. It then takes no reply."),
  replies: z.array(commentReply).describe("Oldest first."),
});

export const commentsResponse = z.object({
  access: z.array(coachAccess).describe("Who can see the canvas now."),
  comments: z.array(fieldComment).describe("Oldest first."),
});

export const addCommentRequest = z.object({
  section_id: callerId,
  field_id: callerId,
  text: commentText.nullish(),
  value: suggestedValue.nullish().describe("Wording to suggest. Give this, `text` or both."),
  seen: fieldValue.refine(
    (value) => valueText(value).length <= LIMITS.document_bytes,
    "is longer than a field can be",
  ).nullish().describe("The field as the coach read it. Without it, as it is now."),
  comment_id: commentId,
  user_id: userId.nullish(),
});

export const replyRequest = z.object({
  text: storedText(comment_characters),
  comment_id: commentId,
  user_id: userId.nullish(),
});

export const resolveCommentRequest = z.object({
  is_resolved: z.boolean(),
  user_id: userId.nullish(),
});

export const decideCommentRequest = resolveSuggestionRequest.extend({});

export const commentDecision = commentsResponse.extend({ section: sectionDetail });

/** The payload of the Realtime event `coaching_changed`, on the owner's topic. */
export const coachingChanged = z.object({ doc_id: z.string() });

export type Side = z.infer<typeof side>;
export type FieldComment = z.infer<typeof fieldComment>;
export type CommentReply = z.infer<typeof commentReply>;
export type CommentsResponse = z.infer<typeof commentsResponse>;
export type AddCommentRequest = z.input<typeof addCommentRequest>;
export type ReplyRequest = z.input<typeof replyRequest>;
export type DecideCommentRequest = z.input<typeof decideCommentRequest>;
export type CommentDecision = z.infer<typeof commentDecision>;
export type CoachingChanged = z.infer<typeof coachingChanged>;
