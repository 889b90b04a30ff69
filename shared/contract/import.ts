/** What the routes for import and for a canvas's sources take and answer with. */
import * as z from "zod";
import { IMPORT_LIMITS } from "../base/limits.ts";
import { documentDetail } from "./documents.ts";
import { coachName, fieldValue } from "./messages.ts";
import { storedText, userId } from "./requests.ts";

/** A canvas as plain blocks, so that Markdown, HTML and Word all say the same. */
export type Block =
  | { kind: "heading"; level: 1 | 2 | 3; text: string }
  | { kind: "paragraph"; text: string }
  | { kind: "list"; ordered: boolean; items: string[] };

/** What a file or a page is read as. A cell's paragraphs are its lines. */
export type SourceBlock =
  | Exclude<Block, { kind: "list" }>
  | Extract<Block, { kind: "list" }> & { markers?: string[] }
  | { kind: "table"; rows: string[][] };

const block: z.ZodType<SourceBlock, SourceBlock> = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("heading"), level: z.literal([1, 2, 3]), text: z.string() }),
  z.object({ kind: z.literal("paragraph"), text: z.string() }),
  z.object({
    kind: z.literal("list"),
    ordered: z.boolean(),
    items: z.array(z.string()),
    markers: z.array(z.string().max(8)).optional()
      .describe("Each item's number or dash, where it may be part of the text, as in a PDF."),
  }),
  z.object({ kind: z.literal("table"), rows: z.array(z.array(z.string())) }),
]);

const contents = {
  text: z.string().optional().describe("Notes, or an exported canvas in JSON or Markdown."),
  blocks: z.array(block).optional().describe("A file's paragraphs and tables, in place of text."),
};

function hasOne(...choices: unknown[]): boolean {
  return choices.filter((choice) => choice !== undefined).length === 1;
}

const givenSource = z.object({
  name: storedText(IMPORT_LIMITS.source_name_characters).describe(
    "A file's name, or a page's title.",
  ),
  address: storedText(IMPORT_LIMITS.address_characters)
    .refine((address) => /^https?:\/\//i.test(address), "must start with http:// or https://")
    .optional().describe("Set for a web page, which is never taken for an export."),
  warning: storedText(IMPORT_LIMITS.warning_characters).optional()
    .describe("What was left out when its text was taken. It is kept in the source's `remarks`."),
  ...contents,
}).refine(({ text, blocks }) => hasOne(text, blocks), "must have either text or blocks");

export const importRequest = z.object({
  user_id: userId.nullish(),
  ...contents,
  sources: z.array(givenSource).min(1).max(IMPORT_LIMITS.import_sources).optional()
    .describe("Several files or pages, read together, in place of text."),
  coach: coachName.nullish().describe('"worksheet" does without the model.'),
}).refine(
  ({ text, blocks, sources }) => hasOne(text, blocks, sources),
  "must have either text or blocks, or else sources",
);

export const importedField = z.object({
  section_id: z.string(),
  field_id: z.string(),
  value: fieldValue,
  outcome: z.enum(["filled", "suggested", "unchanged"])
    .describe("Only an export fills a field, and only an empty one."),
  suggestion_id: z.string().optional().describe("With the outcome `suggested`."),
  passage: z.string().optional().describe("The words that it rests on, as the text has them."),
  source: z.string().optional().describe("The name of the source that has the passage."),
  doubt: z.string().optional().describe("Why it may have been misread. Plain text."),
  to_check: z.array(z.string()).optional()
    .describe("Its figures that the text does not have. They stay marked if it is accepted."),
  replaces: fieldValue.optional().describe("What accepting it would replace."),
});

export const importResponse = z.object({
  read_by: z.enum(["export", "model", "labels"])
    .describe('"labels" reads lines such as "Company: …", where no model runs.'),
  summary: z.string().describe("What happened, in plain words for the user."),
  remarks: z.array(z.string())
    .describe(
      "The summary in parts, to show as a list. The counts come first. It lacks `left_out`.",
    ),
  left_out: z.array(z.string()).describe("A sentence for each answer that could not be kept."),
  fields: z.array(importedField).describe("In the canvas's order."),
  discarded: z.int().describe(
    "Answers that were found but could not be kept. `summary` names the first eight.",
  ),
  unplaced: z.array(z.string()).describe(
    "What the model found worth knowing, and suggested nowhere. It is kept with its source.",
  ),
  document: documentDetail,
});

export const keptSource = z.object({
  source_id: z.string(),
  name: z.string(),
  address: z.string().nullable(),
  text: z.string().describe("Plain text. A table's cells are parted by tabs."),
  unplaced: z.array(z.string()).describe(
    "Its passages that the model found worth knowing, and suggested nowhere.",
  ),
  remarks: z.array(z.string()).describe("What the last import of it left out or doubted."),
  created_at: z.string(),
});

export const sourcesResponse = z.object({
  sources: z.array(keptSource).describe("In the order that they were imported."),
});

export type GivenSource = z.input<typeof givenSource>;
export type ImportRequest = z.input<typeof importRequest>;
export type ImportedField = z.infer<typeof importedField>;
export type ImportResponse = z.infer<typeof importResponse>;
export type KeptSource = z.infer<typeof keptSource>;
export type SourcesResponse = z.infer<typeof sourcesResponse>;
