import { linesOf } from "../../base/text/clean.ts";
import type { Block } from "../../contract/import.ts";
import { type PublicDefinition, sectionOf } from "../../definition/definition.ts";
import { CHECKLIST_TITLE, NOTES_TITLE, PRIVATE_MARK } from "../../definition/headings.ts";
import { type Script, scriptHeading } from "../../definition/script.ts";
import { type FieldValue, isFilled } from "../../definition/values.ts";
import type { Snapshot } from "./snapshot.ts";

function labelled(label: string, value: FieldValue, ordered = false): Block[] {
  const body: Block[] = Array.isArray(value)
    ? [{ kind: "list", ordered, items: value }]
    : value.split("\n").filter((text) => text).map((text) => ({ kind: "paragraph", text }));
  return [{ kind: "heading", level: 3, text: label }, ...body];
}

/** Says that it is a note, so that an import never takes its heading or its text for a field's. */
function noteTitle(heading: string): string {
  return heading && heading !== NOTES_TITLE ? `${NOTES_TITLE}: ${heading}` : NOTES_TITLE;
}

function scriptBlocks(script: Script): Block[] {
  return [
    { kind: "heading", level: 2, text: scriptHeading(script) },
    ...linesOf(script.text).map((text): Block => ({ kind: "paragraph", text })),
  ];
}

/** One group of blocks each: the title, any script, the sections that have text, the checklist. */
export function outlineOf(definition: PublicDefinition, snapshot: Snapshot): Block[][] {
  const sections = snapshot.sections.map((section): Block[] => [
    {
      kind: "heading",
      level: 2,
      text: section.private ? `${section.title} ${PRIVATE_MARK}` : section.title,
    },
    ...sectionOf(definition, section.section_id).fields
      .filter((field) => isFilled(section.fields[field.id]))
      .flatMap((field) => labelled(field.label, section.fields[field.id], field.ordered)),
    ...section.notes.flatMap((note) => labelled(noteTitle(note.heading), note.text)),
  ]);
  return [
    [{ kind: "heading", level: 1, text: snapshot.title }],
    ...snapshot.script?.text ? [scriptBlocks(snapshot.script)] : [],
    ...sections.filter((blocks) => blocks.length > 1),
    [
      { kind: "heading", level: 2, text: CHECKLIST_TITLE },
      { kind: "list", ordered: false, items: snapshot.checklist },
    ],
  ];
}
