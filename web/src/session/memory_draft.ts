import { LIMITS } from "../../../shared/base/limits.ts";
import { cleanText, countCharacters, linesOf } from "../../../shared/base/text/clean.ts";
import { ApiError, type Memory } from "../../../shared/client/mod.ts";
import { coalesce, deadline } from "../base/coalesce.ts";
import { describe, hasCode } from "../base/problems.ts";
import { Store } from "../base/store.ts";
import { Backups } from "./backups.ts";
import type { CanvasHost } from "./canvas_host.ts";
import { type SaveStatus, waitBeforeSave } from "./section_draft.ts";

/** In the address, this opens the memory. */
export const MEMORY_VIEW = "memory";

interface MemoryState {
  text: string;
  /** The stored version that `text` builds on. */
  base: Memory;
  /** A save with no answer yet. If it did arrive, its notes are not someone else's. */
  sent?: string;
  status: SaveStatus;
  refusal?: string;
  /** Notes from elsewhere were joined to unsaved typing. */
  merged?: boolean;
}

type Backup = Pick<MemoryState, "text" | "base" | "sent">;

/** Each line is a note, so two edits never conflict: mine, less what they removed, plus theirs. */
function mergeNotes({ text, base, sent = "" }: Backup, theirs: string): string {
  const [before, after] = [linesOf(base.text), linesOf(theirs)];
  const known = new Set([...before, ...linesOf(sent), ...linesOf(text)]);
  const removed = before.filter((note) => !after.includes(note));
  const kept = text ? text.split("\n").filter((line) => !removed.includes(line.trim())) : [];
  return [...kept, ...after.filter((note) => !known.has(note))].join("\n");
}

function isUnsaved({ text, base, sent }: Backup): boolean {
  return sent !== undefined || cleanText(text).trim() !== base.text;
}

/** What the coach remembers, on its way between its box and the server. It outlives the box. */
export class MemoryDraft extends Store<MemoryState> {
  readonly #docId: string;
  readonly #host: CanvasHost;
  readonly #backups: Backups<Backup>;
  #latest: Memory;
  #backedUp = true;
  #inFlight = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(docId: string, stored: Memory, host: CanvasHost) {
    super({ text: stored.text, base: stored, status: "saved" });
    this.#docId = docId;
    this.#host = host;
    this.#latest = stored;
    this.#backups = new Backups(`${host.storageKey}:memory`);
    this.#backups.recover((backup) => {
      if (isUnsaved(this.state)) return false;
      this.#change(backup);
      this.receive(this.#latest);
      return this.#backedUp;
    });
  }

  get isAtRisk(): boolean {
    return isUnsaved(this.state) && !this.#backedUp;
  }

  edit(text: string): void {
    this.#change({ text }, this.state.status === "offline" ? "offline" : "saving");
  }

  receive(stored: Memory): void {
    if (stored.version > this.#latest.version) this.#latest = stored;
    const base = this.#latest;
    if (this.#inFlight || base.version <= this.state.base.version) return;
    const typed = isUnsaved(this.state);
    const text = typed ? mergeNotes(this.state, base.text) : base.text;
    this.#change({ text, base, sent: undefined, merged: typed && text !== this.state.text });
  }

  discard(): void {
    this.#change({ text: this.state.base.text, sent: undefined });
  }

  /** Saves now. It never throws: `status` tells how it went. */
  async flush(): Promise<void> {
    do await this.#save(); while (this.state.status === "saving");
  }

  readonly #save = coalesce(async () => {
    if (["saved", "refused"].includes(this.state.status)) return;
    this.#inFlight = true;
    try {
      await this.#send();
    } catch (error) {
      if (!(error instanceof ApiError) || error.retryable) this.#change({}, "offline");
      else this.#change({ sent: undefined, refusal: describe(error) }, "refused");
    }
    this.#inFlight = false;
    this.receive(this.#latest);
  });

  async #send(): Promise<void> {
    const { client, announce } = this.#host;
    const { text, base, sent = text } = this.state;
    this.#change({ sent }, this.state.status);
    try {
      const request = { text: sent, base_version: base.version };
      const saved = await client.saveMemory(this.#docId, request, deadline());
      this.#change({ base: saved, sent: undefined });
      announce();
    } catch (error) {
      if (!hasCode(error, "version_conflict")) throw error;
      this.#latest = (await client.getDocument(this.#docId, deadline())).memory;
      // Whatever the server has now is newer than our base.
      this.#change({ base: { ...base, version: -1 } });
    }
  }

  /** Every change comes through here, so the status, the backup and the next save follow it. */
  #change(change: Partial<MemoryState>, ifUnsaved: SaveStatus = "saving"): void {
    const { text, base, sent } = { ...this.state, ...change };
    const isTooLong = countCharacters(text) > LIMITS.memory_characters;
    const status = !isUnsaved({ text, base, sent }) ? "saved" : isTooLong ? "refused" : ifUnsaved;
    this.#backedUp = this.#backups.write(status === "saved" ? undefined : { text, base, sent });
    this.set({ refusal: undefined, ...change, status });
    clearTimeout(this.#timer);
    if (status === "saving" || status === "offline") {
      this.#timer = setTimeout(this.#save, waitBeforeSave(status));
    }
  }
}
