import type { CanvasDefinition } from "../../definition/definition.ts";
import { checklistOf } from "../../definition/template.ts";
import type { FieldValue } from "../../definition/values.ts";
import { type Note, readDraft } from "../../draft/fields.ts";
import { canvasFields, type Sections, type SectionStatus } from "../../draft/section_state.ts";
import type { TiptapDocument } from "../../draft/tiptap.ts";

export interface SnapshotSection {
  section_id: string;
  title: string;
  status: SectionStatus;
  score: number | null;
  private: boolean;
  fields: Record<string, FieldValue>;
  notes: Note[];
  content: TiptapDocument | null;
}

/** A whole canvas at one moment: the JSON export, and the source of every other format. */
export interface Snapshot {
  format: string;
  format_version: 1;
  title: string;
  sections: SnapshotSection[];
  checklist: string[];
}

export const CHECKLIST_TITLE = "What to do next";
export const PRIVATE_MARK = "(private)";
/** The heading given to notes that have none. */
export const NOTES_TITLE = "Notes";

export function snapshotOf(
  definition: CanvasDefinition,
  title: string,
  sections: Sections,
): Snapshot {
  return {
    format: definition.id,
    format_version: 1,
    title,
    sections: definition.sections.map((section) => {
      const { status, score, content } = sections[section.id];
      const { fields, notes } = readDraft(section, content);
      const about = { section_id: section.id, title: section.title, status, score };
      return { ...about, private: section.private ?? false, fields, notes, content };
    }),
    checklist: checklistOf(definition, canvasFields(definition, sections)),
  };
}
