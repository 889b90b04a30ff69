import type { CopyKind } from "../../../shared/client/mod.ts";
import { storedKeys } from "../base/storage.ts";
import { CopyDraft } from "./copy_draft.ts";
import type { OpenCanvas } from "./open_canvas.ts";
import { perCanvas } from "./per_canvas.ts";

const draftsOf = perCanvas(() => new Map<CopyKind, CopyDraft>());

/** Fetches the pieces, and gives each one's draft. */
export async function loadCopy(canvas: OpenCanvas): Promise<CopyDraft[]> {
  const drafts = draftsOf(canvas);
  for (const piece of (await canvas.host.client.tools.listCopy(canvas.id)).pieces) {
    const known = drafts.get(piece.kind);
    if (known) known.receive(piece);
    else drafts.set(piece.kind, canvas.track(`use/${piece.kind}`, new CopyDraft(canvas, piece)));
  }
  return [...drafts.values()];
}

/** Takes up typing that an earlier page left unsaved, whichever view is open. */
export async function recoverCopy(canvas: OpenCanvas): Promise<void> {
  const isLeft = storedKeys("localStorage", `${canvas.host.storageKey}:copy:`).length > 0;
  if (isLeft && draftsOf(canvas).size === 0) await loadCopy(canvas);
}
