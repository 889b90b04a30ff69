import { ApiError, type SectionDetail } from "../../../shared/client/mod.ts";
import type { SectionDefinition } from "../../../shared/definition/definition.ts";
import { buildDocument, readDraft } from "../../../shared/draft/fields.ts";
import { sameContent } from "../../../shared/draft/parse_document.ts";
import { changedFields } from "../../../shared/draft/section_state.ts";
import type { TiptapDocument } from "../../../shared/draft/tiptap.ts";
import { coalesce } from "../base/coalesce.ts";
import { describe, hasCode } from "../base/problems.ts";
import { Store } from "../base/store.ts";
import { Backups } from "./backups.ts";
import { keyedParts, merge, type Resolution, resolveConflict, saysTheSame } from "./merge.ts";

export type SaveStatus = "saved" | "saving" | "offline" | "conflict" | "refused";

interface DraftState {
  /** What the editor shows. */
  content: TiptapDocument;
  /** The stored version that `content` builds on. */
  base: { version: number; content: TiptapDocument };
  /** Keys of the parts where `content` and `base` hold rival texts. Nothing saves until they go. */
  conflicts: string[];
  /** A save with no answer yet. It is repeated as it was, so that its echo can be recognised. */
  sent?: TiptapDocument;
  status: SaveStatus;
  refusal?: string;
  /** The fields that the last change from outside touched. */
  changed: string[];
}

type Backup = Pick<DraftState, "content" | "base" | "conflicts" | "sent">;

export interface DraftHost {
  storageKey: string;
  save(content: TiptapDocument, baseVersion: number): Promise<SectionDetail>;
  fetch(): Promise<SectionDetail>;
  /** The user has left the editor, and what they typed is stored. */
  onFinished(): void;
}

const AUTOSAVE_MILLISECONDS = 700;
const RETRY_MILLISECONDS = 3000;

export function waitBeforeSave(status: SaveStatus): number {
  return status === "offline" ? RETRY_MILLISECONDS : AUTOSAVE_MILLISECONDS;
}

function baseOf(section: SectionDefinition, stored: SectionDetail): DraftState["base"] {
  return { version: stored.version, content: stored.draft?.content ?? buildDocument(section) };
}

/** One section's text on its way between the editor and the server. It outlives the editor. */
export class SectionDraft extends Store<DraftState> {
  readonly section: SectionDefinition;
  readonly #host: DraftHost;
  readonly #backups: Backups<Backup>;
  #latest: SectionDetail;
  #timer?: ReturnType<typeof setTimeout>;
  #inFlight = false;
  #composing = false;
  #typing = false;
  #agentIsBehind = false;
  #backedUp = true;

  constructor(section: SectionDefinition, stored: SectionDetail, host: DraftHost) {
    const base = baseOf(section, stored);
    super({ content: base.content, base, conflicts: [], status: "saved", changed: [] });
    this.section = section;
    this.#host = host;
    this.#latest = stored;
    this.#backups = new Backups(host.storageKey);
    this.#backups.recover((backup) => {
      if (this.#isDirty) return false;
      this.#change(backup);
      this.#catchUp();
      return this.#backedUp;
    });
  }

  /** True when closing the page would lose typing. */
  get isAtRisk(): boolean {
    return this.#isDirty && !this.#backedUp;
  }

  get #isDirty(): boolean {
    const { sent, content, base } = this.state;
    return sent !== undefined || !sameContent(content, base.content);
  }

  get #canSave(): boolean {
    return this.#isDirty && !this.#composing && this.state.conflicts.length === 0;
  }

  edit(content: TiptapDocument): void {
    this.#typing = true;
    this.#change({ content });
  }

  /** While an input method composes a word, changes from outside wait. */
  setComposing(composing: boolean): void {
    this.#composing = composing;
    if (composing) return;
    this.#catchUp();
    this.#change({});
  }

  resolve(conflict: string, resolution: Resolution): void {
    const { content: mine, base, conflicts } = this.state;
    const documents = { mine, theirs: base.content };
    this.#change({
      content: resolveConflict(this.section, documents, conflict, resolution),
      conflicts: conflicts.filter((key) => key !== conflict),
    });
  }

  /** Takes in what the server has. Echoes and late arrivals are known by their version. */
  receive(stored: SectionDetail): void {
    if (stored.version > this.#latest.version) this.#latest = stored;
    this.#catchUp();
  }

  /** Saves now. It never throws: `status` tells how it went. */
  async flush(): Promise<void> {
    do await this.#save(); while (this.#canSave && this.state.status === "saving");
  }

  finish(): Promise<void> {
    this.#typing = false;
    return this.flush();
  }

  /** For a canvas that is gone. */
  discard(): void {
    this.#change({ content: this.state.base.content, sent: undefined, conflicts: [] });
  }

  readonly #save = coalesce(async () => {
    if (this.#canSave) {
      this.#inFlight = true;
      const outcome = await this.#send().catch((error) => this.#failure(error));
      this.#inFlight = false;
      this.#change(outcome);
      this.#catchUp();
    }
    if (this.#agentIsBehind && !this.#typing && !this.#isDirty) {
      this.#agentIsBehind = false;
      this.#host.onFinished();
    }
  });

  async #send(): Promise<Partial<DraftState>> {
    const { base, content, sent = content } = this.state;
    this.#change({ sent });
    try {
      const { version } = await this.#host.save(sent, base.version);
      this.#agentIsBehind = true;
      return { base: { version, content: sent }, sent: undefined, status: "saving" };
    } catch (error) {
      if (!hasCode(error, "version_conflict")) throw error;
      this.#latest = await this.#host.fetch();
      // Whatever the server has now is newer than our base.
      return { base: { ...base, version: -1 }, status: "saving" };
    }
  }

  #failure(error: unknown): Partial<DraftState> {
    if (!(error instanceof ApiError) || error.retryable) return { status: "offline" };
    return { status: "refused", refusal: describe(error), sent: undefined };
  }

  #catchUp(): void {
    const { base: old, sent, content: mine } = this.state;
    if (this.#inFlight || this.#composing || this.#latest.version <= old.version) return;
    const base = baseOf(this.section, this.#latest);
    const { content, conflicts } = this.#isDirty
      ? merge(this.section, { base: old.content, sent, mine, theirs: base.content })
      : { content: base.content, conflicts: [] };
    if (sent && sameContent(sent, base.content)) this.#agentIsBehind = true;
    const [before, after] = [mine, content].map((each) => readDraft(this.section, each).fields);
    const changed = changedFields(before, after);
    this.#change({
      base,
      content,
      sent: undefined,
      conflicts: [...new Set([...this.state.conflicts, ...conflicts])],
      ...changed.length > 0 ? { changed } : {},
    });
  }

  /** Every change comes through here, so the status, the backup and the next save follow it. */
  #change(change: Partial<DraftState>): void {
    const { content, base, sent, status: last, ...next } = { ...this.state, ...change };
    const [mine, theirs] = [content, base.content].map((each) => keyedParts(this.section, each));
    const conflicts = next.conflicts.filter((key) => !saysTheSame(mine.get(key), theirs.get(key)));
    const dirty = sent !== undefined || !sameContent(content, base.content);
    const stillFailing = last === "offline" || (last === "refused" && !change.content);
    const unsaved = conflicts.length > 0 ? "conflict" : stillFailing ? last : "saving";
    const status = dirty ? unsaved : "saved";
    this.#backedUp = this.#backups.write(dirty ? { content, base, sent, conflicts } : undefined);
    this.set({ ...change, conflicts, status });
    clearTimeout(this.#timer);
    if (status === "refused" || !(dirty || this.#agentIsBehind)) return;
    this.#timer = setTimeout(this.#save, waitBeforeSave(status));
  }
}
