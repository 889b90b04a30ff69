/** An invented business: a paragraph for each section, with its facts marked `{field: words}`. */
import { z } from "zod";
import type { FieldValue } from "../../shared/definition/values.ts";
import { FIELDS, SECTION_IDS } from "./examined_fields.ts";

export interface Fact {
  place: string;
  value: FieldValue;
}

export interface Paragraph {
  text: string;
  facts: Fact[];
}

/** Section id → what the owner has to say about it. */
export type Story = Record<string, Paragraph>;

const MARKED_FACT = /\{(\w+): ([^{}]+)\}/g;

export const place = z.string().refine((text) => FIELDS.has(text), {
  error: ({ input }) => `"${input}" is not a section.field of the canvas`,
});

function readParagraph(section: string, marked: string): Paragraph {
  const facts = new Map<string, FieldValue>();
  for (const [, field, words] of marked.matchAll(MARKED_FACT)) {
    const at = `${section}.${field}`;
    facts.set(at, FIELDS.get(at)?.items ? [facts.get(at) ?? [], words].flat() : words);
  }
  return {
    text: marked.replace(MARKED_FACT, "$2"),
    facts: Array.from(facts, ([place, value]) => ({ place, value })),
  };
}

const story = z.record(z.enum(SECTION_IDS), z.string()).transform((marked, context): Story => {
  const read = SECTION_IDS.map((id) => [id, readParagraph(id, marked[id])] as const);
  const given = read.flatMap(([, { facts }]) => facts.map((fact) => fact.place));
  for (const at of given.filter((at) => !FIELDS.has(at))) {
    context.addIssue(`"${at}" is not a field of the canvas`);
  }
  for (const at of FIELDS.keys().filter((at) => !given.includes(at))) {
    context.addIssue(`no fact is marked for "${at}"`);
  }
  return Object.fromEntries(read);
});

export const businessFile = z.strictObject({
  about: z.string(),
  held_out: z.boolean().default(false),
  paragraphs: story,
  /** Other answers, for an owner who changes or edits one. */
  second_thoughts: z.record(place, z.string().trim().min(1)).default({}),
  translations: z.record(z.string(), story).default({}),
});

export type Business = z.infer<typeof businessFile> & { id: string };
