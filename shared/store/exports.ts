import type { BesideSections } from "../features/export/json.ts";
import type { DocumentKey, StoredCanvas } from "./documents.ts";
import type { Rpc } from "./rpc.ts";

export function loadExport(
  rpc: Rpc,
  key: DocumentKey,
): Promise<StoredCanvas & BesideSections & { title: string | null }> {
  return rpc.call("load_export", key);
}
