/** What the route that reads a website takes and answers with. */
import * as z from "zod";
import { IMPORT_LIMITS } from "../base/limits.ts";
import { storedText, userId } from "./requests.ts";

export const websiteRequest = z.object({
  user_id: userId.nullish(),
  address: storedText(IMPORT_LIMITS.address_characters)
    .describe('As a person types it. Without a scheme, "https://" is assumed.'),
});

export const websitePage = z.object({
  name: z.string().describe("Its title."),
  address: z.string().describe("After any redirects."),
  text: z.string(),
});

export const websiteResponse = z.object({
  pages: z.array(websitePage).describe("The page asked for comes first. Import them as `sources`."),
  skipped: z.array(z.object({ address: z.string(), reason: z.string() }))
    .describe("Pages that were chosen but not read, or read only in part. Plain text."),
});

export const websiteProgress = z.object({
  address: z.string(),
  state: z.enum(["reading", "read", "skipped"]),
});

export const websiteFrame = z.union([
  z.object({ progress: websiteProgress }),
  z.object({ result: websiteResponse }),
]);

export type WebsiteFrame = z.infer<typeof websiteFrame>;
export type WebsiteRequest = z.input<typeof websiteRequest>;
export type WebsitePage = z.infer<typeof websitePage>;
export type WebsiteResponse = z.infer<typeof websiteResponse>;
export type WebsiteProgress = z.infer<typeof websiteProgress>;
