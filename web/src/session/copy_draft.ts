import { isBlank } from "../../../shared/base/text/clean.ts";
import { ApiError, type CoachName, type CopyPiece } from "../../../shared/client/mod.ts";
import { coalesce, deadline } from "../base/coalesce.ts";
import { describe, hasCode } from "../base/problems.ts";
import { Store } from "../base/store.ts";
import { Backups } from "./backups.ts";
import type { OpenCanvas } from "./open_canvas.ts";
import { type SaveStatus, waitBeforeSave } from "./section_draft.ts";

interface CopyState {
  /** The newest that the server has shown. */
  piece: CopyPiece;
  text: string;
  /** The version that `text` builds on. */
  base: number;
  status: SaveStatus;
  refusal?: string;
  writing?: boolean;
  writeError?: unknown;
  notice?: string | null;
}

type Backup = Pick<CopyState, "text" | "base">;

/** One piece of ready copy on its way between its box and the server. It outlives the box. */
export class CopyDraft extends Store<CopyState> {
  readonly #canvas: OpenCanvas;
  readonly #backups: Backups<Backup>;
  #backedUp = true;
  /** The last text sent to be saved, by which a save whose answer was lost is recognised. */
  #sent?: string;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(canvas: OpenCanvas, piece: CopyPiece) {
    super({ piece, text: piece.text ?? "", base: piece.version, status: "saved" });
    this.#canvas = canvas;
    this.#backups = new Backups(`${canvas.host.storageKey}:copy:${piece.kind}`);
    this.#backups.recover((backup) => {
      if (this.state.status !== "saved") return false;
      this.#change({ ...backup, status: "saving" });
      this.receive(this.state.piece);
      return this.#backedUp;
    });
  }

  get isAtRisk(): boolean {
    return this.state.status !== "saved" && !this.#backedUp;
  }

  edit(text: string): void {
    const { status } = this.state;
    this.#change({ text, status: ["conflict", "offline"].includes(status) ? status : "saving" });
  }

  receive(piece: CopyPiece): void {
    const { text, base, status, piece: known } = this.state;
    if (piece.version < known.version) return;
    if (piece.version <= base) this.set({ piece });
    else if (status === "saved" || piece.text === text) this.#show(piece);
    else if (piece.text === this.#sent) this.#change({ piece, base: piece.version });
    else this.#change({ piece, status: "conflict" });
  }

  keepMine(): void {
    this.#change({ base: this.state.piece.version, status: "saving" });
  }

  /** Drops what is unsaved. */
  discard(): void {
    this.#show(this.state.piece);
  }

  /** Saves now. It never throws: `status` tells how it went. */
  readonly flush = coalesce(async () => {
    const { piece: { kind }, text, base, status } = this.state;
    if (status === "saved" || status === "conflict") return;
    if (isBlank(text)) {
      return this.#change({ status: "refused", refusal: "An empty text can't be kept." });
    }
    const { id, host: { client, announce } } = this.#canvas;
    this.#sent = text;
    try {
      const piece = await client.tools.saveCopy(id, kind, { text, base_version: base }, deadline());
      const newest = this.state.piece;
      const status = this.state.text === text ? "saved" : "saving";
      this.#change({ piece, base: piece.version, status });
      if (newest.version > piece.version) this.receive(newest);
      announce();
    } catch (error) {
      const isStale = hasCode(error, "version_conflict");
      if (error instanceof ApiError && !error.retryable && !isStale) {
        return this.#change({ status: "refused", refusal: describe(error) });
      }
      const fetched = isStale && await this.#fetch().then(() => true, () => false);
      if (!fetched && this.state.status === "saving") this.#change({ status: "offline" });
      else this.#change({});
    }
  });

  /** Writes it from the canvas. The server keeps an edit that this replaces. */
  async write(coach?: CoachName): Promise<void> {
    if (this.state.writing) return;
    const { id, host, conversation } = this.#canvas;
    this.set({ writing: true, writeError: undefined, notice: undefined });
    try {
      await this.#canvas.requireSaved();
      if (isBlank(this.state.text)) this.discard();
      const { piece, base, status } = this.state;
      if (status !== "saved") throw new Error("Your edit isn't saved yet, so it was left alone");
      const { notice, ...written } = await host.client.tools.writeCopy(id, piece.kind, {
        coach: coach ?? conversation.chosenCoach,
        base_version: base,
        replace_edit: true,
      });
      this.receive(written);
      this.set({ writing: false, notice });
      host.announce();
    } catch (writeError) {
      this.set({ writing: false, writeError });
      if (hasCode(writeError, "version_conflict")) await this.#fetch().catch(() => {});
    }
  }

  async markUpToDate(): Promise<void> {
    await this.flush();
    const { piece: { kind }, text, base } = this.state;
    const { id, host: { client } } = this.#canvas;
    const request = { text, base_version: base, up_to_date: true };
    this.receive(await client.tools.saveCopy(id, kind, request));
  }

  async #fetch(): Promise<void> {
    const { id, host: { client } } = this.#canvas;
    const { pieces } = await client.tools.listCopy(id, deadline());
    const piece = pieces.find(({ kind }) => kind === this.state.piece.kind);
    if (piece) this.receive(piece);
  }

  #show(piece: CopyPiece): void {
    this.#change({ piece, text: piece.text ?? "", base: piece.version, status: "saved" });
  }

  #change(change: Partial<CopyState>): void {
    this.set(change);
    const { text, base, status } = this.state;
    this.#backedUp = this.#backups.write(status === "saved" ? undefined : { text, base });
    clearTimeout(this.#timer);
    if (status === "saving" || status === "offline") {
      this.#timer = setTimeout(this.flush, waitBeforeSave(status));
    }
  }
}
