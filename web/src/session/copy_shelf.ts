import { type CopyKind, type CopyPiece, newRequestId } from "../../../shared/client/mod.ts";
import { OWN_KIND } from "../../../shared/contract/copy_limits.ts";
import { coalesce, deadline } from "../base/coalesce.ts";
import { hasCode } from "../base/problems.ts";
import { AREAS, storedKeys } from "../base/storage.ts";
import { Store } from "../base/store.ts";
import { CopyDraft } from "./copy_draft.ts";
import { PieceForm, type PieceTyping } from "./copy_piece_form.ts";
import { VOICE_VIEW, VoiceDraft } from "./copy_voice.ts";
import type { OpenCanvas } from "./open_canvas.ts";
import { perCanvas } from "./per_canvas.ts";

interface ShelfState {
  drafts: CopyDraft[];
  /** There once the copy has loaded. */
  voice?: VoiceDraft;
}

/** Stands in for a deleted piece of which this browser still has typing. */
const DELETED: Omit<CopyPiece, "kind"> = {
  title: "Rescued text",
  purpose: "Kept from a piece that was deleted.",
  is_own: true,
  text: null,
  seconds: null,
  version: 0,
  written_by: null,
  steer: null,
  edited: false,
  replaced_edit: null,
  out_of_date: false,
  changed_fields: [],
  missing_fields: [],
  warnings: [],
};

/** Chosen in the browser, so that trying again after a lost answer makes no second piece. */
export function newOwnKind(): string {
  return `own-${newRequestId().slice(0, 16)}`;
}

/** A canvas's ready copy: a draft for each piece, and the voice. */
export class CopyShelf extends Store<ShelfState> {
  readonly newPiece: PieceForm;
  readonly #canvas: OpenCanvas;
  /** How many times this tab has added, changed or deleted a piece. */
  #changes = 0;

  constructor(canvas: OpenCanvas) {
    super({ drafts: [] });
    this.#canvas = canvas;
    this.newPiece = new PieceForm(`${canvas.host.storageKey}:copy:new-piece`);
  }

  /** One at a time, since a late list would take a new piece for a deleted one. */
  readonly load = coalesce(() => this.#load());

  async #load(): Promise<void> {
    const canvas = this.#canvas;
    const changes = this.#changes;
    const { pieces, voice } = await canvas.host.client.tools.listCopy(canvas.id, deadline());
    // The list may be from before that change, and would take it back.
    if (changes !== this.#changes) return await this.#load();

    const kept = pieces.map((piece) => this.#draftOf(piece));
    const typedIn = typedKinds(canvas).filter((kind) => OWN_KIND.test(kind));
    const gone = [...new Set([...this.state.drafts.map(kindOf), ...typedIn])]
      .filter((kind) => !pieces.some((piece) => piece.kind === kind))
      .map((kind) => this.#find(kind) ?? this.#draftOf({ ...DELETED, kind }));
    for (const draft of gone) leave(draft);
    const unsaved = gone.filter((draft) =>
      draft.state.status !== "saved" || typedIn.includes(kindOf(draft))
    );
    this.state.voice?.receive(voice);
    this.set({
      drafts: [...kept, ...unsaved],
      voice: this.state.voice ?? canvas.track(VOICE_VIEW, new VoiceDraft(canvas, voice)),
    });
  }

  async add({ kind, title, brief }: PieceTyping): Promise<CopyDraft> {
    const { id, host: { client: { tools } } } = this.#canvas;
    const added = await tools.addOwnPiece(id, { kind, title, brief }, deadline());
    // An earlier try may have got through, with the words as they were then.
    const isAsTyped = added.title === title.trim() && added.purpose === brief.trim();
    return this.#put(
      isAsTyped ? added : await tools.updateOwnPiece(id, kind, { title, brief }, deadline()),
    );
  }

  /** Saves what a piece's form holds. After a conflict, saving again means to write over. */
  async describe({ form }: CopyDraft, typing: PieceTyping): Promise<void> {
    const { id, host: { client: { tools } } } = this.#canvas;
    const { kind, title, brief, base } = typing;
    try {
      this.#put(await tools.updateOwnPiece(id, kind, { title, brief, base }, deadline()));
    } catch (error) {
      if (!hasCode(error, "version_conflict")) throw error;
      await this.load();
      const { title, purpose } = this.#find(kind)?.state.piece ?? DELETED;
      form.set({
        typing: { ...form.state.typing ?? typing, base: { title, brief: purpose ?? "" } },
      });
      throw new Error("This changed elsewhere, and now reads as above. Save again to use yours");
    }
  }

  async remove(draft: CopyDraft): Promise<void> {
    const { id, host: { client: { tools } } } = this.#canvas;
    await tools.deleteOwnPiece(id, kindOf(draft), deadline());
    this.forget(draft);
  }

  /** Drops a deleted piece, with any typing in it. */
  forget(draft: CopyDraft): void {
    draft.discard();
    leave(draft);
    this.#change(this.state.drafts.filter((each) => each !== draft));
  }

  /** Keeps what was typed in a deleted piece, as a new one. */
  async rescue(draft: CopyDraft, kind: string): Promise<void> {
    const { piece: { title, purpose }, value } = draft.state;
    const added = await this.add({ kind, title, brief: purpose ?? title });
    added.edit(value);
    this.forget(draft);
  }

  #put(piece: CopyPiece): CopyDraft {
    const draft = this.#draftOf(piece);
    const { drafts } = this.state;
    this.#change(drafts.includes(draft) ? drafts : [...drafts, draft]);
    return draft;
  }

  #change(drafts: CopyDraft[]): void {
    this.#changes++;
    this.set({ drafts });
    this.#canvas.host.announce();
  }

  #find(kind: CopyKind): CopyDraft | undefined {
    return this.state.drafts.find((draft) => kindOf(draft) === kind);
  }

  #draftOf(piece: CopyPiece): CopyDraft {
    const known = this.#find(piece.kind);
    if (!known) return this.#canvas.track(`use/${piece.kind}`, new CopyDraft(this.#canvas, piece));
    known.set({ isGone: false });
    known.receive(piece);
    return known;
  }
}

function kindOf(draft: CopyDraft): CopyKind {
  return draft.state.piece.kind;
}

function leave(draft: CopyDraft): void {
  draft.set({ isGone: true });
  draft.steerBox.set({ text: "" });
  draft.form.close();
}

/** The pieces, and the voice, of which this browser holds typing. */
function typedKinds({ host }: OpenCanvas): string[] {
  const start = `${host.storageKey}:copy:`;
  return AREAS.flatMap((area) => storedKeys(area, start))
    .map((key) => key.slice(start.length).split(":")[0]);
}

export const shelfOf = perCanvas((canvas) => new CopyShelf(canvas));
