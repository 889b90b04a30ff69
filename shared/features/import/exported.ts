import type { Fields } from "../../definition/values.ts";
import type { Note } from "../../draft/fields.ts";
import type { Approval } from "../../draft/section_state.ts";
import type { TiptapDocument } from "../../draft/tiptap.ts";
import type { ExportedPiece } from "../export/json.ts";
import type { Records } from "./records.ts";

export interface ExportedSection {
  fields: Fields;
  notes: Note[];
  /** From JSON only: the draft with its formatting, where it agrees with the fields and notes. */
  content?: TiptapDocument;
  /** From JSON only. */
  done?: { score: number | null; approval: Approval | null };
}

/** What was read from a canvas that we exported. */
export interface Exported {
  sections: Record<string, ExportedSection>;
  /** From JSON only: a title that the owner gave. */
  title?: string;
  /** From JSON only. */
  copy?: ExportedPiece[];
  /** From JSON only. */
  records?: Records;
  /** Sentences for the user about anything that did not come back as it stood. */
  remarks: string[];
}
