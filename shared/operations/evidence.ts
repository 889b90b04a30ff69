import { ApiError } from "../base/errors.ts";
import type {
  EntryDetail,
  EvidenceResponse,
  TranscriptRequest,
  TranscriptResponse,
} from "../contract/evidence.ts";
import { sameContent } from "../draft/parse_document.ts";
import { untitled } from "../draft/section_state.ts";
import { evidenceCsv } from "../features/evidence/csv.ts";
import {
  blankEntry,
  editedEntry,
  type EntryWrite,
  type GivenContents,
  requireAnswersKept,
  weighEdit,
  writtenPart,
} from "../features/evidence/entry.ts";
import { type TestedPart, testedParts } from "../features/evidence/parts.ts";
import { pictureOf } from "../features/evidence/picture.ts";
import {
  earlierReading,
  readTranscript,
  transcriptText,
} from "../features/evidence/read_transcript.ts";
import { spokenText } from "../features/import/transcript.ts";
import type { StoredCanvas } from "../store/documents.ts";
import { openCanvas } from "./canvas_types.ts";
import { untilUncontended } from "./contended.ts";
import { type Context, documentKey } from "./context.ts";
import type { ExportedText } from "./export.ts";
import { withModel } from "./with_model.ts";
import * as store from "../store/evidence.ts";

export interface EntryKey {
  doc_id: string;
  entry_id: string;
}

function partsOf(stored: StoredCanvas): TestedPart[] {
  const { definition, sections } = openCanvas(stored);
  return testedParts(definition, sections);
}

function requireParts(stored: StoredCanvas): TestedPart[] {
  const parts = partsOf(stored);
  if (parts.length > 0) return parts;
  const { title } = openCanvas(stored).definition;
  throw new ApiError("invalid_request", `A ${title} has no parts to try on customers`);
}

function noSuchEntry(): never {
  throw new ApiError("not_found", "There is no such entry in this canvas's evidence");
}

export async function readEvidence(context: Context, docId: string): Promise<EvidenceResponse> {
  const stored = await store.loadEvidence(context.rpc, documentKey(context, docId));
  return { entries: stored.entries, picture: pictureOf(partsOf(stored), stored.entries) };
}

export async function exportEvidence(context: Context, docId: string): Promise<ExportedText> {
  const stored = await store.loadWithNotes(context.rpc, documentKey(context, docId));
  return {
    title: `${stored.title ?? untitled(openCanvas(stored).definition.title)} evidence`,
    extension: "csv",
    type: "text/csv",
    text: evidenceCsv(partsOf(stored), stored.entries),
  };
}

export async function readEntry(context: Context, key: EntryKey): Promise<EntryDetail> {
  const stored = await store.loadEntry(context.rpc, documentKey(context, key.doc_id), key.entry_id);
  return stored.entry ?? noSuchEntry();
}

/** Saves what `edit` makes of the entry. A repeat of a save whose answer was lost succeeds. */
function writeEntry(
  context: Context,
  { doc_id, entry_id }: EntryKey,
  base_version: number,
  edit: (canvas: StoredCanvas, stored: EntryDetail | null) => EntryWrite,
): Promise<EntryDetail> {
  const key = documentKey(context, doc_id);
  return untilUncontended(context, async () => {
    const { entry: stored, ...canvas } = await store.loadEntry(context.rpc, key, entry_id);
    const entry = edit(canvas, stored);
    if (stored && sameContent(entry, writtenPart(stored))) return stored;
    const current_version = stored?.version ?? 0;
    if (current_version !== base_version) {
      const message = base_version === 0
        ? "There is already another entry with that entry_id"
        : "This entry was changed elsewhere in the meantime, so it was left as it is";
      throw new ApiError("version_conflict", message, { current_version });
    }
    const write = { entry, base_version, ...weighEdit(stored, entry) };
    return await store.saveEntry(context.rpc, key, write);
  });
}

export function addEntry(
  context: Context,
  docId: string,
  given: GivenContents & { entry_id?: string | null },
): Promise<EntryDetail> {
  const blank = blankEntry(given.entry_id ?? crypto.randomUUID(), "owner");
  const key = { doc_id: docId, entry_id: blank.entry_id };
  return writeEntry(context, key, 0, (canvas, stored) => {
    // A retry is about the wordings that its first try met.
    const firstTry = { ...blank, marks: stored?.marks ?? [] };
    return editedEntry(requireParts(canvas), firstTry, { ...given, marks: given.marks ?? [] });
  });
}

export function updateEntry(
  context: Context,
  key: EntryKey,
  given: GivenContents & { base_version: number; is_proposed?: false },
): Promise<EntryDetail> {
  return writeEntry(context, key, given.base_version, (canvas, stored) => {
    if (!stored) return noSuchEntry();
    const entry = editedEntry(partsOf(canvas), stored, given);
    requireAnswersKept(stored, entry);
    return { ...entry, is_proposed: given.is_proposed ?? stored.is_proposed };
  });
}

export function removeEntry(context: Context, key: EntryKey): Promise<{ deleted: true }> {
  return store.deleteEntry(context.rpc, documentKey(context, key.doc_id), key.entry_id);
}

export async function proposeFromTranscript(
  context: Context,
  docId: string,
  { text, name }: TranscriptRequest,
): Promise<TranscriptResponse> {
  const key = documentKey(context, docId);
  const { entries: stored } = await store.loadEvidence(context.rpc, key);
  const source = { text: transcriptText(spokenText(text) ?? text), name };
  const earlier = earlierReading(stored, source.text);
  if (earlier) return earlier;
  const parts = requireParts(await store.loadCanvasWithRoom(context.rpc, key));
  return await withModel(context, docId, context.model, {
    think(ask) {
      if (ask) return readTranscript(parts, source, ask);
      throw new ApiError(
        "invalid_request",
        "Reading a transcript needs a model, and none is set. Add it as a conversation's notes",
      );
    },
    keep: async ({ entries, remarks }) => ({
      entries: await store.proposeEntries(context.rpc, key, entries),
      remarks,
    }),
  });
}
