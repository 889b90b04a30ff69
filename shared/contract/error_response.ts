/** An error's schema. It stands apart from `errors.ts` so that the client need not load zod. */
import * as z from "zod";
import { ERROR_CODES, type ErrorCode, type ErrorObject, WEBSITE_CAUSES } from "../base/errors.ts";

export const errorResponse = z.object({
  error: z.object({
    code: z.enum(Object.keys(ERROR_CODES) as ErrorCode[]),
    message: z.string().describe("Names the cause."),
    retryable: z.boolean().describe("Whether the same request may succeed later."),
    thread_id: z.string().optional(),
    doc_id: z.string().optional(),
    request_id: z.string().optional(),
    retry_after_seconds: z.number().optional(),
    limit: z.string().optional().describe("The usage limit that was reached."),
    resets_at: z.string().optional(),
    current_version: z.int().optional(),
    incomplete_sections: z.array(z.string()).optional(),
    cause: z.enum(WEBSITE_CAUSES).optional().describe("Why a website was not read."),
  }) satisfies z.ZodType<ErrorObject>,
});
