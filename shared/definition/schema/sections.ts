import * as z from "zod";
import { id, line, range, text } from "./parts.ts";

const field = z.strictObject({
  id,
  /** The heading that marks the field in the section's document. */
  label: line,
  /** Earlier labels, and other names for it. Stored documents rely on them, so never drop one. */
  aliases: z.array(line).optional(),
  /** What belongs in it, in a few words. The model reads this. */
  holds: line,
  /** `{section.field|fallback}` stands for an earlier answer. */
  question: text,
  /** The start of a sentence that the answer completes. The form shows it, and never saves it. */
  starter: line.optional(),
  why: line,
  /** From invented businesses. */
  examples: z.array(line).min(1),
  optional: z.boolean().optional(),
  /** The field whose question also asks for this one. */
  askedWith: id.optional(),
  /** Makes the field a list. The range is advice. */
  items: range.optional(),
  ordered: z.boolean().optional(),
  /** Advice on length. */
  words: range.optional(),
  /** The field holds a real name, so "My name is …" is trimmed down to it. */
  names: z.enum(["person", "business"]).optional(),
  /** The answer may itself be a question, as a doubt often is. */
  mayBeQuestion: z.boolean().optional(),
  /** What it starts as, made from the `{facts.…}` of the canvas that the document starts from. */
  known: text.optional(),
});

export const section = z.strictObject({
  id,
  title: line,
  /** Other things that people call it. */
  aliases: z.array(line).default([]),
  /** The sentence that opens it. */
  opening: text,
  fields: z.array(field).min(1),
  /** Section id → the fields of it that this section builds on. */
  drawsOn: z.record(id, z.array(id).min(1), {
    error: ({ code }) =>
      code === "invalid_type" ? 'must be written { "section": ["field"] }' : undefined,
  }).default({}),
  /** Stays out of anything made for the public, and so does any sentence that repeats it. */
  private: z.boolean().optional(),
  /** The coach knows enough by now to offer a first draft. */
  draftFirst: z.boolean().optional(),
});

export type FieldDefinition = z.output<typeof field>;
export type SectionDefinition = z.output<typeof section>;
