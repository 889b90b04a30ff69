/** The `account` function's requests and answers. */
import * as z from "zod";
import { userId } from "./requests.ts";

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

export type AccountResponse = z.infer<typeof accountResponse>;
export type AdoptRequest = z.input<typeof adoptRequest>;
export type AdoptResponse = z.infer<typeof adoptResponse>;
