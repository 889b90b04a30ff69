/** Typed calls to the RPCs for a canvas's versions, and for duplicating it. */
import { LIMITS } from "../base/limits.ts";
import { VERSION_ROOM as room, type VersionSummary } from "../contract/versions.ts";
import type { KeptSections } from "../features/versions/kept.ts";
import type { Resumption } from "../features/versions/resumption.ts";
import type { Change } from "./change.ts";
import type { DocumentKey, StoredDocument } from "./documents.ts";
import type { Rpc } from "./rpc.ts";

export type VersionKey = DocumentKey & { version_id: string };
type RestoreKey = VersionKey & { request_id: string };

export type ListedVersion = Omit<VersionSummary, "progress"> & { done_sections: string[] };
export type StoredVersion = ListedVersion & { agent_id: string };
export type WholeVersion = StoredVersion & { sections: KeptSections };

export interface RestoreState {
  document: StoredDocument;
  is_made: boolean;
  /** The canvas as it was before, if the restore changed it and that version is still kept. */
  kept: StoredVersion | null;
}

export function listVersions(
  rpc: Rpc,
  key: DocumentKey,
): Promise<{ agent_id: string; versions: ListedVersion[] }> {
  return rpc.call("list_versions", key);
}

export function loadVersion(rpc: Rpc, key: VersionKey): Promise<WholeVersion> {
  return rpc.call("load_version", key);
}

export function nameVersion(rpc: Rpc, key: VersionKey, name: string): Promise<StoredVersion> {
  return rpc.call("name_version", { ...key, name, room });
}

export function renameVersion(rpc: Rpc, key: VersionKey, name: string): Promise<StoredVersion> {
  return rpc.call("rename_version", { ...key, name });
}

export function deleteVersion(rpc: Rpc, key: VersionKey): Promise<{ deleted: true }> {
  return rpc.call("delete_version", key);
}

/** It has no `version` if this request's restore has been made already. */
export function loadRestore(
  rpc: Rpc,
  key: RestoreKey,
): Promise<RestoreState & { version?: WholeVersion }> {
  return rpc.call("load_restore", key);
}

/** Without `restore`, there is nothing to change, and only the request is remembered. */
export function restoreVersion(
  rpc: Rpc,
  key: RestoreKey,
  restore?: Resumption & { change: Change; emptied: string[]; kept_name: string },
): Promise<RestoreState> {
  return rpc.call("restore_version", { ...key, ...restore, room });
}

/** With no `title`, it is named after the owner's title for the original, or after `untitled`. */
export function duplicateDocument(
  rpc: Rpc,
  key: DocumentKey,
  copy: { copy_id: string; title?: string | null; untitled: string },
): Promise<StoredDocument> {
  const { title_characters } = LIMITS;
  return rpc.call("duplicate_document", { ...key, ...copy, title_characters });
}
