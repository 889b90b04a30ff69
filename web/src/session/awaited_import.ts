import { readStored, writeStored } from "../base/storage.ts";

/** A page that did not send the import hears nothing if it fails, so it waits no longer than this. */
const MOST_MILLISECONDS = 90_000;

/**
 * Tells every tab, and this one after a reload, that the model is reading a new canvas's sources.
 * The server finishes an import whether or not its page is still there.
 */
export class AwaitedImport {
  readonly #key: string;

  constructor(storageKey: string) {
    this.#key = `${storageKey}:awaited_import`;
  }

  /** Nothing if none is awaited, and under 0 once it is overdue. */
  get millisecondsLeft(): number | undefined {
    const until = readStored<number>("localStorage", this.#key);
    return until && until - Date.now();
  }

  begin(): void {
    writeStored("localStorage", this.#key, Date.now() + MOST_MILLISECONDS);
  }

  end(): void {
    writeStored("localStorage", this.#key, undefined);
  }
}
