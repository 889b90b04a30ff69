/** What the routes for a canvas's versions, and for duplicating it, take and answer with. */
import * as z from "zod";
import { linesOf } from "../base/text/clean.ts";
import { documentDetail } from "./documents.ts";
import { fieldValue, progress, sectionStatus } from "./messages.ts";
import { callerId, createDocumentRequest, storedText, userId } from "./requests.ts";
import { VERSION_NAME_CHARACTERS } from "./version_limits.ts";

export { VERSION_NAME_CHARACTERS, VERSION_ROOM } from "./version_limits.ts";

export const versionName = storedText(VERSION_NAME_CHARACTERS)
  .transform((text) => linesOf(text).join(" "));

export const versionSummary = z.object({
  version_id: z.string(),
  name: z.string().describe("Plain text."),
  is_automatic: z.boolean()
    .describe("Kept by a restore. It gives way when room is short, unless it is renamed."),
  is_current: z.boolean().describe("The canvas is now just as this version has it."),
  progress,
  created_at: z.string(),
});

export const versionSection = z.object({
  section_id: z.string(),
  title: z.string(),
  status: sectionStatus,
  score: z.int().nullable(),
  fields: z.record(z.string(), fieldValue),
  notes: z.array(z.object({ heading: z.string(), text: z.string() }))
    .describe("What the owner wrote outside any field."),
});

export const versionDetail = versionSummary.extend({ sections: z.array(versionSection) });

export const versionsResponse = z.object({
  versions: z.array(versionSummary).describe("Newest first."),
});

export const restoredVersion = z.object({
  document: documentDetail,
  kept: versionSummary.nullable().describe(
    "The canvas as it was before: restore this to undo. Null if there was nothing to change.",
  ),
});

export const nameVersionRequest = z.object({
  name: versionName,
  version_id: callerId.nullish()
    .describe("Send the same id again to retry without a second version."),
  user_id: userId.nullish(),
});

export const renameVersionRequest = z.object({ name: versionName, user_id: userId.nullish() });

export const restoreVersionRequest = z.object({
  request_id: callerId.nullish()
    .describe("Send the same id again to retry without undoing what was written since."),
  user_id: userId.nullish(),
});

export const duplicateRequest = z.object({
  doc_id: callerId.nullish()
    .describe("The copy's id. Send the same id again to retry without a second copy."),
  title: createDocumentRequest.shape.title.describe(
    'A share link shows it. The default is the title that the owner gave, or else the type\'s, with "(copy)".',
  ),
  user_id: userId.nullish(),
});

export type VersionSummary = z.infer<typeof versionSummary>;
export type VersionSection = z.infer<typeof versionSection>;
export type VersionDetail = z.infer<typeof versionDetail>;
export type VersionsResponse = z.infer<typeof versionsResponse>;
export type RestoredVersion = z.infer<typeof restoredVersion>;
export type NameVersionRequest = z.input<typeof nameVersionRequest>;
export type RestoreVersionRequest = z.input<typeof restoreVersionRequest>;
export type DuplicateRequest = z.input<typeof duplicateRequest>;
