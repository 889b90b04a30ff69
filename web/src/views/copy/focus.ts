import type { CopyKind } from "../../../../shared/client/mod.ts";

export const NEW_PIECE_ID = "new-piece";

export function headingId(kind: CopyKind): string {
  return `piece-${kind}`;
}

/** For when the focused control is about to go. It waits for the page to be drawn. */
export function moveFocusTo(id: string): void {
  requestAnimationFrame(() => document.getElementById(id)?.focus());
}
