/** What the routes for suggestions, the check, ready copy and sharing take and answer with. */
import * as z from "zod";
import { COPY_CHARACTERS } from "../base/limits.ts";
import { cleanText, linesOf } from "../base/text/clean.ts";
import { COPY_LIMITS, OWN_KIND } from "./copy_limits.ts";
import { coachName, fieldValue } from "./messages.ts";
import { boundedText, storedText, userId } from "./requests.ts";

const forUser = z.object({ user_id: userId.nullish() });
const version = z.int().min(0).max(2 ** 31 - 1);
const coach = coachName.nullish().describe('"worksheet" does without the model.');
const placeIds = z.object({ section_id: z.string(), field_id: z.string() });

export const decisionsRequest = forUser.extend({
  decisions: z.array(z.object({
    section_id: z.string(),
    suggestion_id: z.string(),
    decision: z.enum(["accept", "reject"]),
    base_version: version.nullish().describe("The section's version that the user saw."),
  })).min(1).max(200),
});

export const finding = placeIds.extend({
  kind: z.union([
    z.enum([
      "missing",
      "count",
      "same_pain",
      "jargon",
      "unmeasured_cost",
      "out_of_date",
      "repeats_private",
      "figure_to_check",
      "length",
      "payoff_answers_pain",
      "payoff_misses_pain",
      "reaction",
    ]),
    z.string(),
  ]).describe("The last three come from the model's review. A canvas type may add its own."),
  place: z.string().describe('The field by name, such as "Pain 1: Cost".'),
  message: z.string().describe("Plain text."),
  favourable: z.literal(true).optional().describe("Set on a verdict that finds nothing wrong."),
  button: z.object({ type: z.literal("button"), label: z.string(), payload: z.string() })
    .describe("Send its payload as a message to work on the field."),
});

export const checkResponse = z.object({
  findings: z.array(finding),
  review: z.array(finding)
    .describe("The last review's findings, without those whose text has changed since."),
});

export const reviewRequest = forUser;

const copyKind = z.union([z.enum(["pitch", "home_page", "bio", "email", "questions"]), z.string()])
  .describe(
    `Each canvas type names its own. Those listed are the Value Canvas's. The user's start "own-".`,
  );

const copyWriter = z.enum(["template", "model", "user"]);

const steerOfText = z.string().nullable()
  .describe("What the user asked of the rewrite that made this text.");

export const copyPiece = z.object({
  kind: copyKind,
  title: z.string(),
  purpose: z.string().nullable().describe("Where to use it."),
  is_own: z.boolean().describe("The user added it. Its `purpose` is their brief."),
  text: z.string().nullable().describe("Plain text. Null until it is written."),
  seconds: z.int().nullable().describe("How long it takes to say, for a piece that is said aloud."),
  version: z.int().describe("0 until it is written."),
  written_by: copyWriter.nullable(),
  steer: steerOfText,
  edited: z.boolean().describe("The text has the user's own words."),
  replaced_edit: z.string().nullable().describe("The last edit that a rewrite replaced."),
  out_of_date: z.boolean(),
  changed_fields: z.array(placeIds).describe("Its fields that have changed since it was written."),
  missing_fields: z.array(placeIds).describe("Empty fields that it cannot be written without."),
  warnings: z.array(z.string()).describe(
    "About the text as it now is, and marked figures in its fields. Plain text.",
  ),
});

export const voice = z.object({
  text: z.string().describe("A sample of the user's writing, for a model to sound like."),
  version: z.int(),
});

export const copyResponse = z.object({
  pieces: z.array(copyPiece).describe("The canvas type's, and then the user's own, oldest first."),
  voice,
});

export const copyRevision = z.object({
  version: z.int(),
  written_by: copyWriter,
  steer: steerOfText,
  created_at: z.string(),
  text: z.string(),
});

export const copyRevisionsResponse = z.object({
  revisions: z.array(copyRevision).describe("Newest first."),
  has_more: z.boolean(),
});

export const writeCopyRequest = forUser.extend({
  coach,
  base_version: version.nullish(),
  replace_edit: z.boolean().nullish()
    .describe("Needed, with base_version, to write over text that the user edited."),
  steer: storedText(COPY_LIMITS.steer_characters).transform((text) => text.trim()).nullish()
    .describe(
      'Has the model change the current text, as in "Warmer". Over an edit it needs base_version.',
    ),
});

export const writeCopyResponse = copyPiece.extend({
  notice: z.string().nullable().describe(
    "Why the model's text was not used, or what was left out.",
  ),
});

export const saveCopyRequest = forUser.extend({
  text: storedText(COPY_CHARACTERS),
  base_version: version.describe("The version that the edit started from."),
  up_to_date: z.boolean().nullish().describe("The user says that it fits the canvas as it now is."),
  from_version: version.nullish()
    .describe("The revision that this brings back. The same text keeps its author and its steer."),
});

export const voiceText = boundedText(COPY_LIMITS.voice_characters)
  .transform((text) => cleanText(text).trim());

export const saveVoiceRequest = forUser.extend({
  text: voiceText.describe("Empty text empties it."),
  base_version: version.nullish().describe("The version that the edit started from."),
});

export const ownKind = z.string()
  .regex(OWN_KIND, 'must be "own-" and then 1 to 64 of A-Z a-z 0-9 _ -');

export const ownPiece = z.object({
  kind: ownKind,
  title: storedText(COPY_LIMITS.title_characters).transform((text) => linesOf(text).join(" ")),
  brief: storedText(COPY_LIMITS.brief_characters).transform((text) => text.trim())
    .describe("What it is for."),
});

export const addOwnPieceRequest = ownPiece.extend({
  ...forUser.shape,
  kind: ownKind.nullish().describe("Adding the same kind again changes nothing."),
});

export const updateOwnPieceRequest = ownPiece.omit({ kind: true }).partial().extend({
  ...forUser.shape,
  base: ownPiece.omit({ kind: true }).nullish()
    .describe("What the edit started from. With it, a change made elsewhere is not written over."),
}).describe("What is left out stays as it is.");

export const shareRequest = forUser;

export const shareResponse = z.object({
  link: z.object({ token: z.string(), created_at: z.string() }).nullable(),
  warnings: z.array(z.string()).describe(
    "Marked figures in the fields that a link shows, and where it leaves out private text.",
  ),
});

export const sharedCanvas = z.object({
  agent_id: z.string(),
  title: z.string().describe("The title that the owner gave it, or else a general one."),
  fields: z.record(z.string(), z.record(z.string(), fieldValue))
    .describe("Section id → field id → value, for the public fields only."),
});

export type DecisionsRequest = z.input<typeof decisionsRequest>;
export type Finding = z.infer<typeof finding>;
export type CheckResponse = z.infer<typeof checkResponse>;
export type CopyPiece = z.infer<typeof copyPiece>;
export type CopyResponse = z.infer<typeof copyResponse>;
export type CopyRevision = z.infer<typeof copyRevision>;
export type CopyRevisionsResponse = z.infer<typeof copyRevisionsResponse>;
export type WriteCopyRequest = z.input<typeof writeCopyRequest>;
export type WriteCopyResponse = z.infer<typeof writeCopyResponse>;
export type SaveCopyRequest = z.input<typeof saveCopyRequest>;
export type Voice = z.infer<typeof voice>;
export type SaveVoiceRequest = z.input<typeof saveVoiceRequest>;
export type OwnPiece = z.infer<typeof ownPiece>;
export type AddOwnPieceRequest = z.input<typeof addOwnPieceRequest>;
export type UpdateOwnPieceRequest = z.input<typeof updateOwnPieceRequest>;
export type ShareResponse = z.infer<typeof shareResponse>;
export type SharedCanvas = z.infer<typeof sharedCanvas>;
export type CopyKind = z.infer<typeof copyKind>;
