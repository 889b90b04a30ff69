/** What the routes for a canvas's customer link take and answer with. */
import * as z from "zod";
import { EVIDENCE_LIMITS as MOST } from "../base/limits.ts";
import { cleanText, isBlank, linesOf } from "../base/text/clean.ts";
import { CUSTOMER_LINK_LIMITS } from "./customer_link_limits.ts";
import { boundedText, callerId, userId } from "./requests.ts";

function typedText(limit: number): z.ZodType<string, string> {
  return boundedText(limit).transform((text) => isBlank(text) ? "" : cleanText(text).trim());
}

export const customerLinkRequest = z.object({
  user_id: userId.nullish(),
  greeting: typedText(CUSTOMER_LINK_LIMITS.greeting_characters).optional()
    .describe("Stands above the questions. Without it, an open link keeps the one that it has."),
  token: callerId.optional()
    .describe("Changes only this link. If it has been closed, no other is opened."),
});

export const customerLinkResponse = z.object({
  link: z.object({ token: z.string(), greeting: z.string(), created_at: z.string() }).nullable(),
  answers: z.int().describe("How many the canvas holds, from this link and from earlier ones."),
  most_answers: z.int(),
  stopped: z.object({
    cause: z.enum(["nothing_to_ask", "full", "storage"]),
    message: z.string(),
  }).nullable().describe("Why a link takes no answers now, or would take none if it were opened."),
  warnings: z.array(z.string()).describe("Marked figures in what it shows, and text left out."),
});

export const shownStatement = z.object({
  headline: boundedText(MOST.wording_characters),
  detail: boundedText(MOST.wording_characters),
  seal: z.string().regex(/^[0-9a-f]{64}$/, "must be as the page gave it")
    .describe("Proves that this link showed this wording. Send all three back unchanged."),
});

export const shownGroup = z.object({
  question: z.string(),
  answers: z.object({ yes: z.string(), partly: z.string(), no: z.string() })
    .describe("The label of each verdict."),
  words: z.string().nullable().describe("The label of a box under each statement."),
  missing: z.string().nullable().describe("The label of a box after the statements."),
  statements: z.array(shownStatement).describe("In a new order on each read."),
});

export const customerPage = z.object({
  takes_answers: z.boolean().describe("While it is false, the rest is empty."),
  greeting: z.string(),
  groups: z.array(shownGroup),
});

export const customerAnswer = z.object({
  answer_id: z.string().regex(/^[\w-]{16,128}$/, "must be 16 to 128 of A-Z a-z 0-9 _ -")
    .describe("Random, such as a UUID. Send the same id again to retry without a second answer."),
  who: typedText(MOST.who_characters).transform((text) => linesOf(text).join(" ")).default("")
    .describe("Their first name, if they give it."),
  statements: z.array(shownStatement.extend({
    verdict: z.enum(["yes", "partly", "no"]).nullish(),
    words: typedText(MOST.quote_characters).default(""),
  })).max(MOST.marks).default([]),
  missing: z.array(typedText(MOST.quote_characters)).max(MOST.raised).default([])
    .describe("What they wrote in each `missing` box."),
});

export const answerReceived = z.object({ received: z.literal(true) });

export type CustomerLinkRequest = z.input<typeof customerLinkRequest>;
export type CustomerLinkResponse = z.infer<typeof customerLinkResponse>;
export type ShownStatement = z.infer<typeof shownStatement>;
export type ShownGroup = z.infer<typeof shownGroup>;
export type CustomerPage = z.infer<typeof customerPage>;
export type CustomerAnswer = z.input<typeof customerAnswer>;
export type AnswerReceived = z.infer<typeof answerReceived>;
