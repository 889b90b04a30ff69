/** The layout of a canvas's one page: blocks from top to bottom, some of them in groups. */
import * as z from "zod";
import { id, line } from "./parts.ts";

/** Some of one section's answers. */
export const pageBlock = z.strictObject({
  section: id,
  /** The only ones that it shows, in this order. */
  fields: z.array(id).min(1),
  /** In place of the section's title. */
  title: line.optional(),
  /** The one of `fields` that is set large. In a banner or a card, the first by default. */
  headline: id.optional(),
  /** The headline is a name, so "I call it X" shows as "X". A field with `names` needs no telling. */
  named: z.boolean().optional(),
  /** Field id → the words that lead into its answer, in place of its label. "" is for none. */
  labels: z.record(id, z.literal("").or(line)).optional(),
  /** Sets the answers as running text, in the script's words where it has any for them. */
  spoken: z.boolean().optional(),
  /** Stands in for an empty headline, or else for an empty block. */
  placeholder: line.optional(),
  tone: z.enum(["plain", "warm", "cool", "gold"]).optional(),
  /** For a list that is not ordered. */
  bullet: z.enum(["dot", "tick", "cross"]).optional(),
}).superRefine(({ fields, headline, labels = {}, spoken }, context) => {
  const refuse = (message: string, ...path: string[]): void =>
    context.addIssue({ code: "custom", message, path });
  const notShown = "must be one of the block's fields";
  if (new Set(fields).size < fields.length) refuse("has a field twice", "fields");
  if (headline && !fields.includes(headline)) refuse(notShown, "headline");
  for (const field of Object.keys(labels)) {
    if (!fields.includes(field)) refuse(notShown, "labels", field);
    else if (spoken || field === headline) {
      refuse("is a headline or is spoken, so shows no label", "labels", field);
    }
  }
});

/** A block that has the page's width to itself. It is a box unless it says otherwise. */
const wideBlock = pageBlock.safeExtend({ style: z.enum(["box", "banner", "card"]).optional() })
  .refine(
    ({ style = "box", headline, fields, labels = {} }) =>
      style === "box" || headline || !Object.hasOwn(labels, fields[0]),
    {
      message: "has one for the first field, which is the headline here, so shows no label",
      path: ["labels"],
    },
  );

/** Side by side; along a winding road that ends at the last block; or as speech, beat by beat. */
const group = z.strictObject({
  style: z.enum(["columns", "path", "beats"]),
  blocks: z.array(pageBlock).min(2),
}).refine(({ style, blocks }) => style !== "columns" || blocks.length <= 4, {
  message: "has more than the 4 columns that a page has room for",
  path: ["blocks"],
});

/** Each of `from` leads over one block to the one of `to` that is level with it. */
const crossing = z.strictObject({
  style: z.literal("crossing"),
  from: z.array(pageBlock).min(1),
  over: pageBlock,
  to: z.array(pageBlock).min(1),
}).refine(({ from, to }) => from.length === to.length, {
  message: 'must have as many blocks as "from"',
  path: ["to"],
});

export const page = z.strictObject({
  blocks: z.array(z.discriminatedUnion("style", [wideBlock, group, crossing], {
    error: ({ code }) =>
      code === "invalid_union"
        ? "must be box, banner, card, columns, path, beats or crossing"
        : undefined,
  })).min(1),
});

export type Page = z.output<typeof page>;
export type PageBlock = z.output<typeof pageBlock>;
/** A wide block, or a group of blocks. */
export type PageRow = Page["blocks"][number];
