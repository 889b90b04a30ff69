/** A section's document ⇄ its fields. A field is a known heading and the blocks below it. */
import { cleanText, fold, isBlank, linesOf } from "../base/text/clean.ts";
import type { FieldDefinition, SectionDefinition } from "../definition/definition.ts";
import { type Fields, type FieldValue, valueText } from "../definition/values.ts";
import {
  heading,
  isList,
  list,
  nodeText,
  paragraph,
  type TiptapDocument,
  type TiptapNode,
} from "./tiptap.ts";

/** A heading and the blocks up to the next one. Blocks before the first heading have none. */
export interface Part {
  heading?: TiptapNode;
  /** Absent for the user's own parts. */
  field?: FieldDefinition;
  blocks: TiptapNode[];
}

export interface Note {
  heading: string;
  text: string;
}

export interface DraftReading {
  fields: Fields;
  /** What the user wrote outside any field. */
  notes: Note[];
  /** Ids of the fields whose heading is gone. */
  missingHeadings: string[];
}

/** The value as it will read back from a document. */
export function normalizeValue(field: FieldDefinition, value: FieldValue): FieldValue {
  const lines = (text: string): string[] =>
    linesOf(cleanText(text)).filter((line) => !isBlank(line));
  if (!field.items) return lines(valueText(value)).join("\n");
  if (typeof value === "string") return lines(value);
  return value.map((item) => lines(item).join(" ")).filter((item) => item);
}

const fieldsByName = new WeakMap<SectionDefinition, Map<string, FieldDefinition>>();

/** The field that a heading's text names, in any case and with or without a colon. */
export function fieldForLabel(
  section: SectionDefinition,
  label: string,
): FieldDefinition | undefined {
  const fields = fieldsByName.get(section) ?? new Map(
    section.fields.toReversed().flatMap((field) =>
      [field.label, field.id, ...field.aliases ?? []].map((name) => [fold(name), field] as const)
    ),
  );
  fieldsByName.set(section, fields);
  return fields.get(fold(label).replace(/ ?:$/, ""));
}

/** Splits a document at its headings. Of two headings with one label, the first is the field. */
export function partsOf(section: SectionDefinition, document: TiptapDocument): Part[] {
  const parts: Part[] = [];
  const seen = new Set<FieldDefinition | undefined>();
  for (const node of document.content) {
    if (node.type === "heading") {
      const field = fieldForLabel(section, nodeText(node));
      parts.push({ heading: node, field: seen.has(field) ? undefined : field, blocks: [] });
      seen.add(field);
    } else if (parts.length === 0) parts.push({ blocks: [node] });
    else parts[parts.length - 1].blocks.push(node);
  }
  return parts;
}

export function documentOf(parts: readonly Part[]): TiptapDocument {
  const content = parts.flatMap((part) => [...part.heading ? [part.heading] : [], ...part.blocks]);
  return { type: "doc", content };
}

function readValue(field: FieldDefinition, blocks: readonly TiptapNode[]): FieldValue {
  if (!field.items) return normalizeValue(field, blocks.map(nodeText));
  const pieces = blocks.flatMap((block) =>
    isList(block) ? (block.content ?? []).map(nodeText) : linesOf(nodeText(block))
  );
  return normalizeValue(field, pieces);
}

function blocksFor(field: FieldDefinition, value: FieldValue): TiptapNode[] {
  const normal = normalizeValue(field, value);
  if (normal.length === 0) return [paragraph("")];
  return typeof normal === "string"
    ? normal.split("\n").map(paragraph)
    : [list(normal, field.ordered ?? false)];
}

/** A document with every field's heading, holding the given values. */
export function buildDocument(section: SectionDefinition, fields: Fields = {}): TiptapDocument {
  return documentOf(section.fields.map((field) => ({
    heading: heading(field.label),
    blocks: blocksFor(field, fields[field.id] ?? ""),
  })));
}

// A turn reads the same unchanged documents many times.
const readings = new WeakMap<TiptapDocument, [SectionDefinition, DraftReading]>();

/** Callers share the result, so none may change it. */
export function readDraft(
  section: SectionDefinition,
  document: TiptapDocument | null,
): DraftReading {
  const known = document && readings.get(document);
  if (known?.[0] === section) return known[1];
  const parts = document ? partsOf(section, document) : [];
  const reading: DraftReading = { fields: {}, notes: [], missingHeadings: [] };
  for (const field of section.fields) {
    const part = parts.find((candidate) => candidate.field === field);
    reading.fields[field.id] = readValue(field, part?.blocks ?? []);
    if (document && !part) reading.missingHeadings.push(field.id);
  }
  for (const part of parts.filter((candidate) => !candidate.field)) {
    const title = part.heading ? linesOf(nodeText(part.heading)).join(" ") : "";
    const text = linesOf(part.blocks.map(nodeText).join("\n")).join("\n");
    if (title || text) reading.notes.push({ heading: title, text });
  }
  if (document) readings.set(document, [section, reading]);
  return reading;
}

/** Replaces one field's blocks and nothing else. A missing heading is put back in its place. */
export function writeField(
  section: SectionDefinition,
  document: TiptapDocument | null,
  field: FieldDefinition,
  value: FieldValue,
): TiptapDocument {
  const parts = partsOf(section, document ?? buildDocument(section));
  const blocks = blocksFor(field, value);
  const existing = parts.find((part) => part.field === field);
  if (existing) existing.blocks = blocks;
  else {
    const later = section.fields.slice(section.fields.indexOf(field) + 1);
    const next = parts.findIndex((part) => part.field && later.includes(part.field));
    parts.splice(next < 0 ? parts.length : next, 0, {
      heading: heading(field.label),
      field,
      blocks,
    });
  }
  return documentOf(parts);
}

export function plainText(document: TiptapDocument): string {
  return linesOf(nodeText(document)).join("\n");
}
