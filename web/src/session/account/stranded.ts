/** Unsaved typing as plain text, for when its canvas is gone and it can never be saved. */
import type { EntryDetail } from "../../../../shared/client/mod.ts";
import { type FieldValue, valueText } from "../../../../shared/definition/values.ts";
import { nodeText, type TiptapDocument } from "../../../../shared/draft/tiptap.ts";
import { AREAS, readStored } from "../../base/storage.ts";
import { keysWithWords } from "./unsaved.ts";

/** Each kind of typing is kept as a string, or has its words under one of these. */
interface Holder {
  content?: TiptapDocument | null;
  value?: FieldValue;
  text?: string;
  label?: string;
  values?: Pick<EntryDetail, "who" | "notes" | "marks" | "raised">;
}

function textOf(stored: string | Holder | Holder[] = ""): string {
  if (typeof stored === "string") return stored;
  if (Array.isArray(stored)) return stored.map(textOf).join("\n");
  const { content, value, text, label, values } = stored;
  if (values) {
    const { who, notes, marks, raised } = values;
    return [who, notes, ...marks.map(({ quote }) => quote), ...raised.map((point) => point.text)]
      .filter((words) => words).join("\n");
  }
  if (content) return nodeText(content);
  // A coach's suggestion has both a wording and a note.
  if (value && text) return `${valueText(value)}\n${text}`;
  return valueText(value || text || label || "");
}

/** What this tab can see under the keys that start so. */
export function strandedText(start: string): string {
  const texts = AREAS.flatMap((area) =>
    keysWithWords(area).filter((key) => key.startsWith(start))
      .map((key) => textOf(readStored(area, key)).trim())
  );
  return [...new Set(texts)].filter((text) => text).join("\n\n");
}
