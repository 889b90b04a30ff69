/** The `account` function's requests and answers. */
import * as z from "zod";
import { userId, userQuery } from "./requests.ts";

export const accountResponse = z.object({
  storage: z.object({
    bytes: z.int().describe("What the user has stored. It can be over the limit."),
    limit_bytes: z.int().describe("From here on, writes are refused."),
  }),
});

export const adoptRequest = z.object({
  guest_token: z.string().min(1).describe("The guest's access token. The bearer is the account's."),
  user_id: userId.nullish(),
});

export const adoptResponse = z.object({
  documents: z.array(z.object({
    from: z.string().describe("The `doc_id` that the guest knew."),
    to: z.string().describe("The same, unless the account had a document with that id."),
  })),
});

export const deleteAccountResponse = z.object({
  deleted: z.literal(true),
  found: z.boolean().describe("False for a wrong `user_id`, and for a repeat."),
});

export const accountExportQuery = userQuery.extend({
  page: z.string().optional()
    .describe('"first", then each answer\'s `next`, for the files as `AccountExportPage`s.'),
});

export const accountExportPage = z.object({
  pieces: z.array(z.object({ path: z.string(), text: z.string() }))
    .describe("Pieces in a row that have one path make one file, across pages too."),
  next: z.string().nullable().describe("Null on the last page."),
});

export type AccountExportPage = z.infer<typeof accountExportPage>;
export type AccountResponse = z.infer<typeof accountResponse>;
export type AdoptRequest = z.input<typeof adoptRequest>;
export type AdoptResponse = z.infer<typeof adoptResponse>;
export type DeleteAccountResponse = z.infer<typeof deleteAccountResponse>;
