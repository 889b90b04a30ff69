import { isBlank } from "../../../shared/base/text/clean.ts";
import type { CoachName, CopyPiece } from "../../../shared/client/mod.ts";
import { deadline } from "../base/coalesce.ts";
import { hasCode } from "../base/problems.ts";
import { Autosave, type Joined, Refusal, type Typing, type Versioned } from "./autosave.ts";
import type { OpenCanvas } from "./open_canvas.ts";

interface Backup {
  text: string;
  /** The version that `text` builds on. */
  base: number;
  sent?: string;
}

interface Extra {
  /** The newest that the server has shown. */
  piece: CopyPiece;
  writing?: boolean;
  writeError?: unknown;
  notice?: string | null;
}

/** A backup lacks its base's text. This stands in for it, and differs from any typing. */
const UNKNOWN = "\0";

function versionOf({ version, text }: CopyPiece): Versioned<string> {
  return { version, value: text ?? "" };
}

/** One piece of ready copy. Of two edits, the user chooses one. */
export class CopyDraft extends Autosave<string, Backup, Extra> {
  readonly #canvas: OpenCanvas;

  constructor(canvas: OpenCanvas, piece: CopyPiece) {
    super(`${canvas.host.storageKey}:copy:${piece.kind}`, versionOf(piece), { piece });
    this.#canvas = canvas;
  }

  receive(piece: CopyPiece): void {
    if (piece.version < this.state.piece.version) return;
    this.set({ piece });
    this.take(versionOf(piece));
  }

  keepMine(): void {
    this.change({ conflicts: [] });
  }

  override discard(): void {
    const base = versionOf(this.state.piece);
    this.change({ value: base.value, base, sent: undefined, conflicts: [] });
  }

  /** Writes it from the canvas. The server keeps an edit that this replaces. */
  async write(coach?: CoachName): Promise<void> {
    if (this.state.writing) return;
    const { id, host, conversation } = this.#canvas;
    this.set({ writing: true, writeError: undefined, notice: undefined });
    try {
      await this.#canvas.requireSaved();
      this.#requireKept();
      const { piece, base } = this.state;
      const { notice, ...written } = await host.client.tools.writeCopy(id, piece.kind, {
        coach: coach ?? conversation.chosenCoach,
        base_version: base.version,
        replace_edit: true,
      });
      this.receive(written);
      this.set({ writing: false, notice });
      host.announce();
    } catch (writeError) {
      this.set({ writing: false, writeError });
      if (hasCode(writeError, "version_conflict")) await this.fetch().catch(() => {});
    }
  }

  /** Brings back an earlier text, once the one that it replaces is among the revisions. */
  async restore(text: string): Promise<void> {
    await this.flush();
    this.#requireKept();
    this.edit(text);
    await this.flush();
  }

  #requireKept(): void {
    if (isBlank(this.state.value)) this.discard();
    if (this.state.status === "saved") return;
    throw new Error("Your edit isn't saved yet, so it was left alone");
  }

  async markUpToDate(): Promise<void> {
    await this.flush();
    const { piece: { kind }, value: text, base, status } = this.state;
    if (status === "conflict") throw new Error("Choose one of the two texts first");
    const { id, host: { client } } = this.#canvas;
    const request = { text, base_version: base.version, up_to_date: true };
    this.receive(await client.tools.saveCopy(id, kind, request));
  }

  protected isSame(first: string, second: string): boolean {
    return first === second;
  }

  protected async save(text: string, base_version: number): Promise<Versioned<string>> {
    if (isBlank(text)) throw new Refusal("An empty text can't be kept");
    const { id, host: { client, announce } } = this.#canvas;
    const { kind } = this.state.piece;
    const piece = await client.tools.saveCopy(id, kind, { text, base_version }, deadline());
    this.receive(piece);
    announce();
    return { version: piece.version, value: text };
  }

  protected async fetch(): Promise<Versioned<string>> {
    const { id, host: { client } } = this.#canvas;
    const { pieces } = await client.tools.listCopy(id, deadline());
    const piece = pieces.find(({ kind }) => kind === this.state.piece.kind);
    if (!piece) throw new Refusal("The server no longer has this piece");
    this.receive(piece);
    return versionOf(piece);
  }

  protected join({ value, sent, base }: Typing<string>, theirs: string): Joined<string> {
    return { value, conflicts: [value, sent, base.value].includes(theirs) ? [] : ["text"] };
  }

  /** A conflict is kept as typing on an older version, and so comes up again. */
  protected toBackup({ value, base, sent, conflicts }: Typing<string>): Backup {
    return { text: value, base: base.version - conflicts.length, sent };
  }

  protected fromBackup({ text, base: version, sent }: Backup): Typing<string> {
    const { base } = this.state;
    const value = version === base.version ? base.value : UNKNOWN;
    return { value: text, base: { version, value }, sent, conflicts: [] };
  }
}
