import type { PublicDefinition } from "../../definition/definition.ts";
import type { Script } from "../../definition/script.ts";
import { checklistOf } from "../../definition/template.ts";
import type { FieldValue } from "../../definition/values.ts";
import { type Note, readDraft } from "../../draft/fields.ts";
import { spokenScript } from "../../draft/privacy.ts";
import {
  type Approval,
  canvasFields,
  type Sections,
  type SectionStatus,
} from "../../draft/section_state.ts";
import type { TiptapDocument } from "../../draft/tiptap.ts";

export interface SnapshotSection {
  section_id: string;
  title: string;
  status: SectionStatus;
  score: number | null;
  approval: Approval | null;
  private: boolean;
  fields: Record<string, FieldValue>;
  notes: Note[];
  content: TiptapDocument | null;
}

/** A whole canvas at one moment: the source of every export. */
export interface Snapshot {
  format: string;
  format_version: 1;
  title: string;
  sections: SnapshotSection[];
  checklist: string[];
  /** For a canvas that is said aloud. Like the checklist, it is made from the fields. */
  script?: Script;
}

export function snapshotOf(
  definition: PublicDefinition,
  title: string,
  sections: Sections,
): Snapshot {
  const canvas = canvasFields(definition, sections);
  return {
    format: definition.id,
    format_version: 1,
    title,
    sections: definition.sections.map((section) => {
      const { status, score, approval, content } = sections[section.id];
      const { fields, notes } = readDraft(section, content);
      const about = { section_id: section.id, title: section.title, status, score, approval };
      return { ...about, private: section.private ?? false, fields, notes, content };
    }),
    checklist: checklistOf(definition, canvas),
    script: spokenScript(definition, sections),
  };
}
