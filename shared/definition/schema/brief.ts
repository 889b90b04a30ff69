/** What a definition tells a model. None of it is sent to browsers. */
import * as z from "zod";
import { id, key, text } from "./parts.ts";

/** What a small model is to do with a message: fill these fields, or ask for one. */
const task = z.union([
  z.strictObject({ fill: z.array(key) }),
  z.strictObject({ ask: key, question: text }),
]);

/** A worked turn, with the model's whole answer. */
const example = z.strictObject({
  says: text,
  task: task.optional(),
  answer: z.strictObject({
    actions: z.array(z.record(z.string(), z.json())),
    asks: z.array(z.string()),
    reply: text,
  }),
});

export const brief = z.strictObject({
  /** Who the coach is, what the canvas is for, and what a good one is like. */
  role: text,
  /** Points that join the engine's own advice on coaching, by its headings. */
  advice: z.partialRecord(z.enum(["write", "judge", "pace", "reply", "finish"]), z.array(text))
    .default({}),
  /** Section id → what it is for, and what a strong answer is. One text serves sections alike. */
  guides: z.record(id, text).default({}),
  /** Says whom the sections are about, wherever a model sees answers without the rest of this. */
  legend: text.optional(),
  /** For a small model. Without it, both parts are made from the definition. */
  small: z.strictObject({ summary: text, examples: z.array(example).min(1) }).optional(),
  /** A worked import. Without it, one is made from the fields' examples. */
  importExample: z.strictObject({
    notes: text,
    fields: z.array(z.strictObject({ passage: text, field: key, value: text })).min(1),
  }).optional(),
});

export type Task = z.output<typeof task>;
export type Example = z.output<typeof example>;
export type Brief = z.output<typeof brief>;
