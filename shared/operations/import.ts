import { CANVAS_TYPES } from "../canvases/mod.ts";
import type { ImportRequest, ImportResponse } from "../contract/import.ts";
import type { Applied } from "../features/import/apply.ts";
import { proposeFields } from "../features/import/propose.ts";
import { requireOwnType } from "../features/import/read_export.ts";
import { type Reading, readSource } from "../features/import/read_source.ts";
import { summaryOf } from "../features/import/summary.ts";
import type { StoredDocument } from "../store/documents.ts";
import { loadCanvas } from "./canvas_types.ts";
import { type Context, modelFor } from "./context.ts";
import { updateSections } from "./update_sections.ts";
import { documentDetail } from "./views.ts";
import { withModel } from "./with_model.ts";

async function applyReading(
  context: Context,
  stored: StoredDocument,
  { read_by, discarded, remarks, apply }: Reading,
): Promise<ImportResponse> {
  // A model takes a while, and "nothing to change" must be true of the document as it now is.
  const current = read_by === "model" ? (await loadCanvas(context, stored.doc_id)).stored : stored;
  let applied: Applied = { sections: {}, fields: [], notesAdded: 0 };
  const author = read_by === "export" ? "user" : "agent";
  const saved = await updateSections(context, current, author, (sections) => {
    applied = apply(sections);
    return applied.sections;
  });
  return {
    read_by,
    summary: summaryOf(applied, remarks),
    fields: applied.fields,
    discarded,
    unplaced: [],
    document: documentDetail(saved),
  };
}

export async function importInto(
  context: Context,
  docId: string,
  { text, blocks, coach }: ImportRequest,
): Promise<ImportResponse> {
  const { definition, stored } = await loadCanvas(context, docId);
  const source = blocks ?? text ?? "";
  requireOwnType(definition, CANVAS_TYPES, source);
  return await withModel(context, docId, modelFor(context, coach), {
    think: (ask) =>
      readSource(definition, source, ask && ((notes) => proposeFields(definition, notes, ask))),
    keep: (reading) => applyReading(context, stored, reading),
  });
}
