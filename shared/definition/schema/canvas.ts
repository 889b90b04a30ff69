/** The shape of a canvas type. `../faults.ts` checks what its parts say of each other. */
import * as z from "zod";
import { brief } from "./brief.ts";
import { check, piece, review, script, testedGroup } from "./features.ts";
import { page } from "./page.ts";
import { canvasTypeId, id, key, line, text } from "./parts.ts";
import { section } from "./sections.ts";

/** What anyone may read, and all that a workspace needs. */
export const publicDefinition = z.object({
  /** The `agent_id` of the API. */
  id: canvasTypeId,
  title: line,
  /** Completes "Let's write your Value Canvas: …". */
  summary: line,
  sections: z.array(section).min(1).max(40),
  /** The field that titles a document until its owner renames it. */
  titleField: key.optional(),
  /** The model coach's first question, which may be answered at any length. */
  invitation: text.optional(),
  /** What to do with the finished work. `{section.field|fallback}` stands for an answer. */
  checklist: z.array(line).min(1),
  /** Rows of sections. Two rows may trade places, each section with the one in its column. */
  swappable: z.array(z.array(id).min(1)).optional(),
  /** A share link shows the fields that this and the script name, and no others. */
  page,
  script: script.optional(),
  /** What can be tried on customers. Without it, the canvas keeps no evidence. */
  tested: z.array(testedGroup).min(1).optional(),
  /** The answers that another canvas may start from, each under a name that outlives its field. */
  facts: z.record(id, key).default({}),
  /** The canvas type whose `facts` the fields' `known` are made from. */
  startsFrom: canvasTypeId.optional(),
});

export const canvasDefinition = z.strictObject({
  ...publicDefinition.shape,
  brief,
  checks: z.array(check).default([]),
  review: review.default({ reader: "A reader" }),
  copy: z.array(piece).default([]),
  /** How owners label their notes. Only an import with no model reads this. */
  notes: z.strictObject({
    /** A section's id or a `section.field` → more labels for it. */
    labels: z.record(z.string(), z.array(line)).default({}),
    /** Labels that often mean something else, unless they stand under their section. */
    unclear: z.array(line).default([]),
    /** The `section.field` that says whom the canvas is for. Notes on a second one are left out. */
    subject: z.string().optional(),
    /** A field that only names something → the one that takes a description given with the name. */
    described: z.record(z.string(), z.string()).optional(),
  }).optional(),
});

export type PublicDefinition = z.output<typeof publicDefinition>;
export type CanvasDefinition = z.output<typeof canvasDefinition>;
/** A definition as it is written, before the defaults are filled in. */
export type DefinitionData = z.input<typeof canvasDefinition>;
