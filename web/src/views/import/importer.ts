import type { CoachName, ImportResponse } from "../../../../shared/client/mod.ts";
import { hasCode, isFull } from "../../base/problems.ts";
import { readStored, writeStored } from "../../base/storage.ts";
import { Store } from "../../base/store.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { perCanvas } from "../../session/per_canvas.ts";
import type { Extract } from "../../files/extract.ts";
import { readFile } from "../../files/read_file.ts";

interface ImportState {
  /** What is in the box. */
  text: string;
  /** What is being read: a file, or "your text". */
  reading?: string;
  result?: ImportResponse & Pick<Extract, "warning">;
  /** Whether the user has accepted or rejected any of its proposals. */
  hasDecided?: boolean;
  failure?: { error: unknown; retry?(coach?: CoachName): void };
}

class Importer extends Store<ImportState> {
  readonly #canvas: OpenCanvas;

  constructor(canvas: OpenCanvas) {
    const key = `${canvas.host.storageKey}:import`;
    super({ text: readStored("sessionStorage", key) ?? "" });
    this.#canvas = canvas;
    this.subscribe(() => writeStored("sessionStorage", key, this.state.text || undefined));
  }

  importText(): void {
    this.#run("your text", () => Promise.resolve({ text: this.state.text }));
  }

  importFile(file: File): void {
    this.#run(file.name, () => readFile(file));
  }

  /** For what was read before the canvas was made, and so before it has loaded. */
  importExtract(name: string, extract: Extract): void {
    this.#run(name, () => Promise.resolve(extract));
  }

  async #run(name: string, read: () => Promise<Extract>, coach?: CoachName): Promise<void> {
    if (this.state.reading) return;
    const { id, host, conversation } = this.#canvas;
    this.set({ reading: name, failure: undefined, result: undefined, hasDecided: false });
    let extract: Extract | undefined;
    try {
      const { text, blocks, warning } = extract = await read();
      await this.#canvas.requireSaved();
      const result = await host.client.tools.import(id, {
        ...blocks ? { blocks } : { text },
        coach: coach ?? conversation.chosenCoach,
      });
      await this.#canvas.changed();
      this.set({ result: { ...result, warning } });
    } catch (error) {
      const isFinal = !extract ||
        (hasCode(error, "too_large", "invalid_request") && !isFull(error));
      const retry = (coach?: CoachName): void => void this.#run(name, read, coach);
      this.set({ failure: { error, retry: isFinal ? undefined : retry } });
      // In the box, a file that is too long can be cut down.
      if (extract && isFinal && !this.state.text) this.set({ text: extract.text });
    }
    this.set({ reading: undefined });
  }
}

export const importerOf = perCanvas((canvas) => new Importer(canvas));
