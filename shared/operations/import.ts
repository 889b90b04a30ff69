import { CANVAS_TYPES } from "../canvases/mod.ts";
import type { ImportRequest, ImportResponse } from "../contract/import.ts";
import { type Reading, readSources } from "../features/import/read_sources.ts";
import { recordRemarks } from "../features/import/records_told.ts";
import { sortSources } from "../features/import/sort_sources.ts";
import { reportOf } from "../features/import/summary.ts";
import { restoredRemarks } from "../features/import/title_and_copy.ts";
import { changeBetween } from "../store/change.ts";
import type { StoredDocument } from "../store/documents.ts";
import { saveImport } from "../store/imports.ts";
import { loadCanvas, openCanvas } from "./canvas_types.ts";
import { untilUncontended } from "./contended.ts";
import { type Context, documentKey, modelFor } from "./context.ts";
import { documentDetail } from "./views.ts";
import { withModel } from "./with_model.ts";

async function applyReading(
  context: Context,
  loaded: StoredDocument,
  reading: Reading,
): Promise<ImportResponse> {
  const { read_by, author, discarded, remarks, leftOut, sources, titles, pieces, records } =
    reading;
  const key = documentKey(context, loaded.doc_id);
  // A model takes a while, and "nothing to change" must be true of the document as it now is.
  let document = read_by === "model" ? (await loadCanvas(context, loaded.doc_id)).stored : loaded;
  return await untilUncontended(context, async () => {
    const { definition, sections } = openCanvas(document);
    const applied = reading.apply(sections);
    const change = changeBetween(definition, sections, applied.sections);
    const brought = [change.writes, sources, titles, pieces, ...Object.values(records)];
    const answer = brought.some(({ length }) => length > 0)
      ? await saveImport(context.rpc, key, { author, change, sources, titles, pieces, records })
      : undefined;
    document = answer?.document ?? document;
    if (answer && !answer.saved) return undefined;
    const restored = answer
      ? [
        ...restoredRemarks([...definition.copy, ...records.own_pieces], answer.restored),
        ...recordRemarks(records, answer.restored),
      ]
      : [];
    return {
      read_by,
      ...reportOf(applied, {
        remarks: [...restored, ...remarks, ...applied.remarks],
        leftOut,
        unkept: answer?.unkept ?? [],
      }),
      fields: applied.fields,
      discarded,
      unplaced: sources.flatMap(({ unplaced }) => unplaced),
      document: documentDetail(document),
    };
  });
}

export async function importInto(
  context: Context,
  docId: string,
  { text, blocks, sources, coach }: ImportRequest,
): Promise<ImportResponse> {
  const { definition, stored } = await loadCanvas(context, docId);
  const sorted = sortSources(definition, CANVAS_TYPES, sources ?? [{ text, blocks }]);
  return await withModel(context, docId, modelFor(context, coach), {
    think: (ask) => readSources(definition, sorted, ask),
    keep: (reading) => applyReading(context, stored, reading),
  });
}
