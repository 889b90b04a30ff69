/** Typed calls to the RPCs for a canvas's evidence. */
import { EVIDENCE_ROOM } from "../base/limits.ts";
import type { EntryDetail, EvidenceEntry } from "../contract/evidence.ts";
import type { EntryWrite } from "../features/evidence/entry.ts";
import type { DocumentKey, StoredCanvas } from "./documents.ts";
import type { Rpc } from "./rpc.ts";

type StoredEvidence<Entry> = StoredCanvas & { title: string | null; entries: Entry[] };

const room = EVIDENCE_ROOM.conversations;

export function loadEvidence(rpc: Rpc, key: DocumentKey): Promise<StoredEvidence<EvidenceEntry>> {
  return rpc.call("load_evidence", key);
}

export function loadWithNotes(rpc: Rpc, key: DocumentKey): Promise<StoredEvidence<EntryDetail>> {
  return rpc.call("load_evidence", { ...key, with_notes: true });
}

export function loadEntry(
  rpc: Rpc,
  key: DocumentKey,
  entry_id: string,
): Promise<StoredCanvas & { entry: EntryDetail | null }> {
  return rpc.call("load_entry", { ...key, entry_id });
}

/** Refused if the canvas has no room for another conversation. */
export function loadCanvasWithRoom(rpc: Rpc, key: DocumentKey): Promise<StoredCanvas> {
  return rpc.call("load_entry", { ...key, room });
}

/** Answers with nothing if the entry is no longer at its base version. */
export async function saveEntry(
  rpc: Rpc,
  key: DocumentKey,
  write: { entry: EntryWrite; base_version: number; grows: boolean; withdraws: boolean },
): Promise<EntryDetail | undefined> {
  const { entry } = await rpc.call<{ entry: EntryDetail | null }>("save_entry", {
    ...key,
    ...write,
    room,
  });
  return entry ?? undefined;
}

export function proposeEntries(
  rpc: Rpc,
  key: DocumentKey,
  entries: readonly EntryWrite[],
): Promise<EvidenceEntry[]> {
  return rpc.call("propose_entries", { ...key, entries });
}

export function deleteEntry(
  rpc: Rpc,
  key: DocumentKey,
  entry_id: string,
): Promise<{ deleted: true }> {
  return rpc.call("delete_entry", { ...key, entry_id });
}
