/** Typed calls to the RPCs for an import and the sources that it leaves. */
import { EVIDENCE_ROOM, IMPORT_LIMITS } from "../base/limits.ts";
import { COMMENT_ROOM } from "../contract/coaching_limits.ts";
import { COPY_LIMITS } from "../contract/copy_limits.ts";
import type { Author } from "../contract/documents.ts";
import type { KeptSource } from "../contract/import.ts";
import { VERSION_ROOM } from "../contract/versions.ts";
import type { ExportedPiece } from "../features/export/json.ts";
import type { Records } from "../features/import/records.ts";
import type { RecordOutcomes } from "../features/import/records_told.ts";
import type { Restored } from "../features/import/title_and_copy.ts";
import type { Change } from "./change.ts";
import type { DocumentKey, StoredDocument } from "./documents.ts";
import type { Rpc } from "./rpc.ts";

export interface ImportWrite {
  author: Author;
  change: Change;
  sources: Omit<KeptSource, "created_at">[];
  /** From JSON exports. None is written over one that the canvas has. */
  titles: string[];
  pieces: ExportedPiece[];
  records: Records;
}

export interface SavedImport {
  /** False if a section is no longer at its base version. Nothing was stored then. */
  saved: boolean;
  /** The names of the sources that the canvas had no room for. */
  unkept: string[];
  restored: Restored & RecordOutcomes;
  document: StoredDocument;
}

export function saveImport(rpc: Rpc, key: DocumentKey, write: ImportWrite): Promise<SavedImport> {
  const room = {
    sources: IMPORT_LIMITS.kept_sources,
    characters: IMPORT_LIMITS.kept_characters,
    ...EVIDENCE_ROOM,
    versions: VERSION_ROOM,
    comments: COMMENT_ROOM.canvas,
    own_pieces: COPY_LIMITS.own_pieces,
  };
  return rpc.call("save_import", { ...key, ...write, room });
}

export function listSources(rpc: Rpc, key: DocumentKey): Promise<KeptSource[]> {
  return rpc.call("list_sources", key);
}

/** Answers with those that are left. */
export function removeSource(rpc: Rpc, key: DocumentKey, source_id: string): Promise<KeptSource[]> {
  return rpc.call("remove_source", { ...key, source_id });
}
