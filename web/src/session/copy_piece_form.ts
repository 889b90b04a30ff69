import type { OwnPiece } from "../../../shared/client/mod.ts";
import { readStored, writeStored } from "../base/storage.ts";
import { Store } from "../base/store.ts";

export interface PieceTyping extends OwnPiece {
  /** What an edit started from. A new piece has none. */
  base?: Omit<OwnPiece, "kind">;
}

/** The title and brief of a piece of the owner's own, while its form is open. They outlast a reload. */
export class PieceForm extends Store<{ typing?: PieceTyping }> {
  constructor(storageKey: string) {
    super({ typing: readStored<PieceTyping>("sessionStorage", storageKey) });
    this.subscribe(() => {
      const { typing } = this.state;
      const { title = "", brief = "" } = typing?.base ?? {};
      const hasWords = typing && (typing.title !== title || typing.brief !== brief);
      writeStored("sessionStorage", storageKey, hasWords ? typing : undefined);
    });
  }

  close(): void {
    this.set({ typing: undefined });
  }
}
