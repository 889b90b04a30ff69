import { ApiError } from "../base/errors.ts";
import type { Author } from "../contract/documents.ts";
import type { CanvasDefinition } from "../definition/definition.ts";
import { completeSections, type Sections } from "../draft/section_state.ts";
import { changeBetween } from "../store/change.ts";
import {
  type DocumentKey,
  loadDocument,
  saveSections,
  type StoredDocument,
} from "../store/documents.ts";
import type { Rpc } from "../store/rpc.ts";

const MAX_TRIES = 8;

/**
 * Applies `edit`, which returns the sections that it changes, to the document as it now is.
 * If another write gets in first, `edit` runs again on the result, so it must have no side effects.
 */
export async function updateSections(
  { definition, rpc }: { definition: CanvasDefinition; rpc: Rpc },
  key: DocumentKey,
  author: Author,
  edit: (sections: Sections) => Sections,
): Promise<StoredDocument> {
  let document = await loadDocument(rpc, key);
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const before = completeSections(definition, document.sections);
    const change = changeBetween(definition, before, { ...before, ...edit(before) });
    if (change.writes.length === 0) return document;
    const answer = await saveSections(rpc, key, author, change);
    if (answer.saved) return answer.document;
    document = answer.document;
  }
  throw new ApiError("version_conflict", "The document kept changing while it was being saved", {
    retryable: true,
  });
}
