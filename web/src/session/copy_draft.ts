import { isBlank } from "../../../shared/base/text/clean.ts";
import { pause } from "../../../shared/base/time.ts";
import type { CoachName, CopyPiece } from "../../../shared/client/mod.ts";
import { deadline } from "../base/coalesce.ts";
import { hasCode, isOffline } from "../base/problems.ts";
import { readStored, writeStored } from "../base/storage.ts";
import { Refusal, type Versioned } from "./autosave.ts";
import { PieceForm } from "./copy_piece_form.ts";
import { CopyText } from "./copy_text.ts";
import { VOICE_VIEW } from "./copy_voice.ts";
import { MessageBox } from "./message_box.ts";
import type { OpenCanvas } from "./open_canvas.ts";

interface Extra {
  /** The newest that the server has shown. */
  piece: CopyPiece;
  writing?: boolean;
  /** The steer of the write that is under way, or that has just failed. */
  asked?: string;
  writeError?: unknown;
  notice?: string | null;
  /** One of the owner's own that has been deleted elsewhere. */
  isGone?: boolean;
}

/** A write whose answer this tab has not had. The server goes on with it through a reload. */
interface Awaited {
  base_version: number;
  until: number;
}

const AWAITED_MILLISECONDS = 120_000;
const POLL_MILLISECONDS = 2000;
const STILL_WRITING = "A rewrite was under way. It will show here if it finishes.";
const OVERTAKEN = "A newer text had arrived, and shows now. Ask again to change that one";

function versionOf({ version, text }: CopyPiece): Versioned<string> {
  return { version, value: text ?? "" };
}

/** One piece of ready copy. */
export class CopyDraft extends CopyText<Extra> {
  /** A steer that is typed, and not yet carried out. */
  readonly steerBox: MessageBox;
  readonly form: PieceForm;
  readonly #canvas: OpenCanvas;
  readonly #awaitedKey: string;
  #restoring?: { text: string; version?: number };

  constructor(canvas: OpenCanvas, piece: CopyPiece) {
    const key = `${canvas.host.storageKey}:copy:${piece.kind}`;
    super(key, versionOf(piece), { piece });
    this.steerBox = new MessageBox(`${key}:steer`);
    this.form = new PieceForm(`${key}:form`);
    this.#canvas = canvas;
    this.#awaitedKey = `${canvas.host.storageKey}:rewriting:${piece.kind}`;
    const awaited = readStored<Awaited>("sessionStorage", this.#awaitedKey);
    if (awaited) this.#watchFor(awaited);
  }

  async #watchFor({ base_version, until }: Awaited): Promise<void> {
    const isDue = (): boolean => this.state.piece.version <= base_version && Date.now() < until;
    if (isDue()) this.set({ notice: STILL_WRITING });
    while (isDue() && this.state.notice === STILL_WRITING) {
      await pause(POLL_MILLISECONDS);
      if (await this.fetch().then(() => false, (error) => !isOffline(error))) break;
    }
    if (this.state.notice === STILL_WRITING) this.set({ notice: undefined });
    if (!this.state.writing) writeStored("sessionStorage", this.#awaitedKey, undefined);
  }

  receive(piece: CopyPiece): void {
    if (piece.version < this.state.piece.version) return;
    this.set({ piece });
    this.take(versionOf(piece));
  }

  override discard(): void {
    const base = versionOf(this.state.piece);
    this.change({ value: base.value, base, sent: undefined, conflicts: [] });
  }

  /** Writes it from the canvas. The server keeps an edit that this replaces. */
  async write(coach?: CoachName): Promise<void> {
    await this.#rewrite({ coach });
  }

  /** Has the model change the text as it is on screen. What was typed stays until it has. */
  async steer(words: string): Promise<void> {
    const isDone = await this.#rewrite({ steer: words.trim() });
    if (isDone && this.steerBox.state.text === words) this.steerBox.set({ text: "" });
  }

  /** Answers whether the piece has a new text. */
  async #rewrite({ coach, steer }: { coach?: CoachName; steer?: string }): Promise<boolean> {
    if (this.state.writing) return false;
    const { id, host, conversation } = this.#canvas;
    const chosen = coach ?? conversation.chosenCoach;
    let base_version = Infinity;
    this.set({ writing: true, asked: steer, writeError: undefined, notice: undefined });
    try {
      await this.#canvas.requireSaved();
      this.#requireKept();
      if (chosen !== "worksheet" && (this.#canvas.state.saves[VOICE_VIEW] ?? "saved") !== "saved") {
        throw new Error("The sample of your writing isn't saved yet, so nothing was written");
      }
      base_version = this.state.base.version;
      const request = { coach: chosen, base_version, replace_edit: true, steer };
      const awaited: Awaited = { base_version, until: Date.now() + AWAITED_MILLISECONDS };
      writeStored("sessionStorage", this.#awaitedKey, awaited);
      const { notice, ...written } = await host.client.tools
        .writeCopy(id, this.state.piece.kind, request);
      writeStored("sessionStorage", this.#awaitedKey, undefined);
      this.receive(written);
      this.set({ writing: false, notice });
      host.announce();
      return written.version > base_version;
    } catch (error) {
      const isOvertaken = hasCode(error, "version_conflict");
      if (!isOffline(error)) writeStored("sessionStorage", this.#awaitedKey, undefined);
      if (isOvertaken || isOffline(error)) await this.fetch().catch(() => {});
      // It may have been done, and only its answer lost. To ask again would do it twice.
      const { piece } = this.state;
      const isDone = piece.version > base_version && piece.steer === steer;
      this.set({
        writing: false,
        writeError: isDone ? undefined : isOvertaken ? new Error(OVERTAKEN) : error,
      });
      return isDone;
    }
  }

  /** Goes back to the text that this one was made from, so that steers come off one by one. */
  async undo(): Promise<void> {
    await this.flush();
    const { id, host: { client } } = this.#canvas;
    const { kind, text } = this.state.piece;
    const { revisions } = await client.tools.listCopyRevisions(id, kind, deadline());
    const earlier = revisions[revisions.findLastIndex((revision) => revision.text === text) + 1];
    if (!earlier) throw new Error("This is the first text. Any others are in History");
    await this.restore(earlier.text, earlier.version);
  }

  /** Brings back an earlier text, once the one that it replaces is among the revisions. */
  async restore(text: string, version?: number): Promise<void> {
    await this.flush();
    this.#requireKept();
    this.#restoring = { text, version };
    this.set({ notice: undefined, writeError: undefined });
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
    const from_version = this.#restoring?.text === text ? this.#restoring.version : undefined;
    const request = { text, base_version, from_version };
    const piece = await client.tools.saveCopy(id, kind, request, deadline());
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
}
