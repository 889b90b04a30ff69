import { LIMITS } from "../../../shared/base/limits.ts";
import { cleanText, countCharacters, linesOf } from "../../../shared/base/text/clean.ts";
import type { Memory } from "../../../shared/client/mod.ts";
import { deadline } from "../base/coalesce.ts";
import {
  Autosave,
  type AutosaveState,
  type Joined,
  type Typing,
  type Versioned,
} from "./autosave.ts";
import type { CanvasHost } from "./canvas_host.ts";

interface Backup {
  text: string;
  base: { version: number; text: string };
  sent?: string;
}

interface Extra {
  /** Notes from elsewhere were joined to unsaved typing. */
  merged?: boolean;
}

function versionOf({ version, text }: Backup["base"]): Versioned<string> {
  return { version, value: text };
}

/** What the coach remembers. */
export class MemoryDraft extends Autosave<string, Backup, Extra> {
  readonly #docId: string;
  readonly #host: CanvasHost;

  constructor(docId: string, stored: Memory, host: CanvasHost) {
    super(`${host.storageKey}:memory`, versionOf(stored), {});
    this.#docId = docId;
    this.#host = host;
  }

  receive(stored: Memory): void {
    this.take(versionOf(stored));
  }

  protected isSame(typed: string, stored: string): boolean {
    return cleanText(typed).trim() === stored;
  }

  protected override isTooLong(text: string): boolean {
    return countCharacters(text) > LIMITS.memory_characters;
  }

  protected async save(text: string, base_version: number): Promise<Versioned<string>> {
    const { client, announce } = this.#host;
    const saved = await client.saveMemory(this.#docId, { text, base_version }, deadline());
    announce();
    return versionOf(saved);
  }

  protected async fetch(): Promise<Versioned<string>> {
    return versionOf((await this.#host.client.getDocument(this.#docId, deadline())).memory);
  }

  /** Each line is a note, so two edits never conflict: mine, less what they removed, plus theirs. */
  protected join({ value, base, sent = "" }: Typing<string>, theirs: string): Joined<string> {
    const [before, after] = [linesOf(base.value), linesOf(theirs)];
    const known = new Set([...before, ...linesOf(sent), ...linesOf(value)]);
    const removed = before.filter((note) => !after.includes(note));
    const kept = value ? value.split("\n").filter((line) => !removed.includes(line.trim())) : [];
    const added = after.filter((note) => !known.has(note));
    return { value: [...kept, ...added].join("\n"), conflicts: [] };
  }

  protected override onCaughtUp({ value, status }: AutosaveState<string>): void {
    this.set({ merged: status !== "saved" && value !== this.state.value });
  }

  protected toBackup({ value, base, sent }: Typing<string>): Backup {
    return { text: value, base: { version: base.version, text: base.value }, sent };
  }

  protected fromBackup({ text, base, sent }: Backup): Typing<string> {
    return { value: text, base: versionOf(base), sent, conflicts: [] };
  }
}
