/** An exported section as a draft that fits the limit, as the draft that it came from did. */
import { cleanText, linesOf } from "../../base/text/clean.ts";
import type { FieldDefinition, SectionDefinition } from "../../definition/definition.ts";
import { isFilled, valueText } from "../../definition/values.ts";
import { fieldForLabel, type Note } from "../../draft/fields.ts";
import { NOTES_TITLE } from "../../definition/headings.ts";
import { fitsSizeLimit } from "../../draft/parse_document.ts";
import { heading, type TiptapDocument, type TiptapNode } from "../../draft/tiptap.ts";
import type { ExportedSection } from "./exported.ts";

type Layout = (lines: string[]) => TiptapNode;

const withBreaks: Layout = (lines) => ({
  type: "paragraph",
  content: lines.flatMap((text) => [{ type: "hardBreak" }, { type: "text", text }]).slice(1),
});

const asPlainBlock: Layout = (lines) => ({
  type: lines.length > 1 ? "codeBlock" : "paragraph",
  content: [{ type: "text", text: lines.join("\n") }],
});

function shortestName({ label, id, aliases = [] }: FieldDefinition): string {
  return [id, ...aliases].reduce((best, name) => name.length < best.length ? name : best, label);
}

/** A heading that would not be read as a field's. */
export function noteHeading(section: SectionDefinition, note: Note): TiptapNode {
  const title = linesOf(cleanText(note.heading)).join(" ") || NOTES_TITLE;
  return heading(fieldForLabel(section, title) ? `${NOTES_TITLE}: ${title}` : title);
}

function laidOut(
  section: SectionDefinition,
  { fields, notes }: ExportedSection,
  layout: Layout,
  nameOf: (field: FieldDefinition) => string,
): TiptapDocument {
  const body = (text: string): TiptapNode[] =>
    [linesOf(cleanText(text))].filter((lines) => lines.length > 0).map(layout);
  // What stands before the first heading is a note that needs none.
  const opening = notes[0]?.heading === "" ? notes[0] : undefined;
  const content = [
    ...body(opening?.text ?? ""),
    ...section.fields.filter(({ id }) => isFilled(fields[id]))
      .flatMap((field) => [heading(nameOf(field)), ...body(valueText(fields[field.id]))]),
    ...notes.slice(opening ? 1 : 0)
      .flatMap((note) => [noteHeading(section, note), ...body(note.text)]),
  ];
  return { type: "doc", content };
}

/**
 * Markdown and Word do not say how lines were stored, and a paragraph each takes the most room.
 * These layouts take less, and leave out the headings of empty fields.
 */
export function tightDraft(
  section: SectionDefinition,
  exported: ExportedSection,
): TiptapDocument | undefined {
  const ways: [Layout, typeof shortestName][] = [
    [withBreaks, ({ label }) => label],
    [asPlainBlock, ({ label }) => label],
    [asPlainBlock, shortestName],
  ];
  for (const [layout, nameOf] of ways) {
    const draft = laidOut(section, exported, layout, nameOf);
    if (fitsSizeLimit(draft)) return draft;
  }
}
