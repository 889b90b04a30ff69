/** What the routes for a canvas's evidence take and answer with. */
import * as z from "zod";
import { EVIDENCE_LIMITS as MOST } from "../base/limits.ts";
import { cleanText, linesOf } from "../base/text/clean.ts";
import { boundedText, callerId, storedText, userId } from "./requests.ts";

const part = z.string().describe("The `section.field` of a part's headline.");
const usable = z.boolean().describe("The owner lets ready copy quote these words.");
const origin = z.enum(["owner", "coach", "link"]);

export const testedWording = z.object({ headline: z.string(), detail: z.string() });

const verdicts = {
  yes: z.int().describe("How many people it rang true for."),
  partly: z.int(),
  no: z.int(),
};

export const evidenceMark = z.object({
  part,
  wording: testedWording.describe("What was put to them."),
  ...verdicts,
  quote: z.string().describe("Their own words on it, or empty. Plain text."),
  usable,
});

export const raisedPoint = z.object({
  text: z.string().describe("Plain text."),
  people: z.int().describe("How many brought it up."),
  usable,
});

export const evidenceEntry = z.object({
  entry_id: z.string(),
  version: z.int(),
  origin,
  is_proposed: z.boolean().describe("The coach's reading. It counts once the owner says yes."),
  who: z.string().describe("A label. It may be empty."),
  held_on: z.string().nullable().describe("The day, as YYYY-MM-DD."),
  people: z.int().describe("How many customers it tells of."),
  marks: z.array(evidenceMark),
  raised: z.array(raisedPoint).describe("What they brought up that the canvas does not say."),
  notes_start: z.string().describe("The first 300 characters of the notes."),
  has_more_notes: z.boolean(),
  created_at: z.string(),
});

export const entryDetail = evidenceEntry.extend({ notes: z.string() });

export const evidenceQuote = z.object({
  entry_id: z.string(),
  who: z.string(),
  origin,
  text: z.string(),
  usable,
});

export const tally = z.object({
  wording: testedWording,
  asked: z.int().describe("The people in every entry that has a verdict on this wording."),
  ...verdicts,
  quotes: z.array(evidenceQuote.extend({
    verdicts: z.array(z.enum(["yes", "partly", "no"])).describe("Those that came with it."),
  })),
});

export const partPicture = z.object({
  part,
  section_id: z.string(),
  title: z.string(),
  group: z.string(),
  current: tally.nullable().describe("Of the wording as it now is. Null while it is unwritten."),
  earlier: z.array(tally).describe("Of wordings that the canvas no longer has, the latest first."),
});

export const evidencePicture = z.object({
  people: z.int().describe("In all the entries that count."),
  parts: z.array(partPicture),
  raised: z.array(evidenceQuote.extend({ people: z.int() })),
});

export const evidenceResponse = z.object({
  entries: z.array(evidenceEntry).describe("The last recorded first."),
  picture: evidencePicture,
});

const count = z.int().min(0).max(MOST.people);
const optionalText = (limit: number): z.ZodType<string, string> =>
  boundedText(limit).transform(cleanText);

export const givenWording = z.object({
  headline: storedText(MOST.wording_characters),
  detail: optionalText(MOST.wording_characters).default(""),
});

/** Strict, since a misspelt count would otherwise be dropped unseen. */
export const givenMark = z.strictObject({
  part,
  wording: givenWording.nullish().describe(
    "Without it, the one that the entry has for this part, or else the part's as it now is.",
  ),
  yes: count.default(0),
  partly: count.default(0),
  no: count.default(0),
  quote: optionalText(MOST.quote_characters).default(""),
  usable: usable.default(false),
});

export const entryContents = z.object({
  who: optionalText(MOST.who_characters).transform((text) => linesOf(text).join(" ")).optional(),
  held_on: z.iso.date("must be a day, written YYYY-MM-DD")
    .refine((day) => day >= "1900", "must be in 1900 or later").nullable().optional(),
  people: count.min(1).optional(),
  notes: optionalText(MOST.notes_characters).optional().describe("Notes, or a transcript."),
  marks: z.array(givenMark).max(MOST.marks).optional(),
  raised: z.array(z.object({
    text: storedText(MOST.quote_characters),
    people: count.min(1).default(1),
    usable: usable.default(false),
  })).max(MOST.raised).optional(),
});

export const addEntryRequest = entryContents.extend({
  user_id: userId.nullish(),
  entry_id: callerId.nullish().describe("Send the same id again to retry without a second entry."),
});

export const updateEntryRequest = entryContents.extend({
  user_id: userId.nullish(),
  base_version: z.int().min(0).max(2 ** 31 - 1).describe("The version that the edit started from."),
  is_proposed: z.literal(false).optional().describe("Says yes to a proposed entry."),
}).describe("What is left out stays as it is. A list replaces the whole list.");

export const transcriptRequest = z.object({
  user_id: userId.nullish(),
  text: storedText(5 * MOST.notes_characters)
    .describe(
      "Notes or a transcript: 100,000 characters at most, once captions have lost their times.",
    ),
  name: storedText(200).nullish().describe("The file's name, which may say who it was with."),
});

export const transcriptResponse = z.object({
  entries: z.array(evidenceEntry).describe("Stored as proposed: one for each conversation in it."),
  remarks: z.array(z.string()).describe("What was left out, such as a quote that the text lacks."),
});

/** The payload of the Realtime event `evidence_changed`. */
export const evidenceChanged = z.object({ doc_id: z.string() });

export type TestedWording = z.infer<typeof testedWording>;
export type EvidenceMark = z.infer<typeof evidenceMark>;
export type RaisedPoint = z.infer<typeof raisedPoint>;
export type EvidenceEntry = z.infer<typeof evidenceEntry>;
export type EntryDetail = z.infer<typeof entryDetail>;
export type EvidenceQuote = z.infer<typeof evidenceQuote>;
export type Tally = z.infer<typeof tally>;
export type PartPicture = z.infer<typeof partPicture>;
export type EvidencePicture = z.infer<typeof evidencePicture>;
export type EvidenceResponse = z.infer<typeof evidenceResponse>;
export type AddEntryRequest = z.input<typeof addEntryRequest>;
export type UpdateEntryRequest = z.input<typeof updateEntryRequest>;
export type TranscriptRequest = z.input<typeof transcriptRequest>;
export type TranscriptResponse = z.infer<typeof transcriptResponse>;
export type EvidenceChanged = z.infer<typeof evidenceChanged>;
