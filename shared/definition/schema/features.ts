/** What a definition gives the check, the review, ready copy and the script. */
import * as z from "zod";
import { id, key, line, prose, range, text } from "./parts.ts";

/** `kind` is the finding's kind in the API. */
const finding = { kind: id, message: text };

/** A rule of this canvas's own, beside those that every canvas gets. */
export const check = z.discriminatedUnion("rule", [
  /** Each of these fields should name an amount. */
  z.strictObject({
    rule: z.literal("amount"),
    fields: z.array(key).min(1),
    /** Words that every answer has, and that do not count as one. */
    besides: z.array(line).optional(),
    ...finding,
  }),
  /** No field of a group should say the same as one before it. A section is told so once. */
  z.strictObject({
    rule: z.literal("distinct"),
    groups: z.array(z.array(key).min(2)).min(1),
    ...finding,
  }),
]);

export const review = z.strictObject({
  /** Whose reactions the model imagines, as in "Your ideal customer". */
  reader: line,
  /** Fields that are each meant to answer another. The model gives a verdict on every pair. */
  pairing: z.strictObject({
    pairs: z.array(z.strictObject({ field: key, answers: key })).min(1),
    /** Completes "one sentence on …". */
    question: line,
    /** The refusal when no pair is written yet. */
    needs: line,
    holds: z.strictObject(finding),
    fails: z.strictObject(finding),
  }).optional(),
});

/** A piece of ready copy. Its template sees no field that it does not name. */
export const piece = z.strictObject({
  kind: id,
  title: line,
  /** A line for the owner on where to use it. */
  purpose: line.optional(),
  /** Completes "Write …", for a model. */
  brief: text,
  /** It should claim nothing that the canvas does not say. */
  template: prose,
  /** Fields that it can do without, and that any copy may publish even if the page does not. */
  mayUse: z.array(key).optional(),
  /** Set for a piece that is said aloud: how long it should take. */
  seconds: z.int().min(1).optional(),
  /** Templates that say less, to be tried in turn while the text takes too long to say. */
  shorter: z.array(prose).optional(),
});

/** The canvas as text to say aloud. It is made from the fields on every read. */
export const script = z.strictObject({ template: prose, seconds: range });

/** Parts of one kind that customers can be asked about, such as the three pains. */
export const testedGroup = z.strictObject({
  title: line,
  /** Evidence follows a wording from one part of a group to another. */
  parts: z.array(z.strictObject({ headline: key, detail: key.optional() })).min(1),
  /** Puts the group on the customers' page, in a shuffled order. */
  asked: z.strictObject({
    question: line,
    /** What a customer picks from, for each part. */
    answers: z.strictObject({ yes: line, partly: line, no: line }),
    /** Adds a box under each part, for their words on it. */
    words: line.optional(),
    /** Adds a box after the group, for what none of its parts says. */
    missing: line.optional(),
  }).optional(),
});

export type TestedGroup = z.output<typeof testedGroup>;
export type Check = z.output<typeof check>;
export type Pairing = NonNullable<z.output<typeof review>["pairing"]>;
export type PieceDefinition = z.output<typeof piece>;
