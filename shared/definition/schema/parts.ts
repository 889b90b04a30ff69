/** The small pieces that a definition is made of. */
import * as z from "zod";

export const text = z.string().regex(/\S/, "must not be empty");
export const line = text.regex(/^[^\r\n]*$/, "must be one line");

/** Ids are keys of plain objects, and parts of button payloads. */
export const id = z.string()
  .regex(/^[a-z][a-z0-9_]{0,39}$/, "must be 1 to 40 of a-z, 0-9 and _, starting with a letter")
  .refine((name) => !(name in Object.prototype), "is a name that JavaScript reserves");

export const canvasTypeId = z.string()
  .regex(/^[a-z][a-z0-9-]{0,39}$/, "must be 1 to 40 of a-z, 0-9 and -, starting with a letter");

export const key = z.string().regex(/^\w+\.\w+$/, 'must be written "section.field"');

export const range = z.strictObject({ min: z.int().min(1), max: z.int().min(1) })
  .refine(({ min, max }) => min <= max, "has a min above its max");

/** Lines of text with placeholders. A list in place of a line is a paragraph's sentences. */
export const prose = z.array(z.union([z.string(), z.array(text).min(1)])).min(1);

export type Range = z.output<typeof range>;
export type Prose = z.output<typeof prose>;
