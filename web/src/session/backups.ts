/** Unsaved typing, kept in the browser. Each page load has its own keys, so tabs never collide. */
import { newRequestId } from "../../../shared/client/mod.ts";
import { readStored, storedKeys, writeStored } from "../base/storage.ts";

const PAGE_ID = newRequestId();

// Held until this page goes. Locks are missing on plain HTTP, where every backup counts as left.
navigator.locks?.request(PAGE_ID, () => new Promise(() => {}));

export class Backups<Backup> {
  readonly #prefix: string;

  constructor(key: string) {
    this.#prefix = `${key}:`;
  }

  /** `undefined` removes this page's backup. Returns whether the browser took it. */
  write(backup: Backup | undefined): boolean {
    return writeStored("localStorage", this.#prefix + PAGE_ID, backup);
  }

  /** Offers each backup of another page once that page has gone. `adopt` says if it took it over. */
  recover(adopt: (backup: Backup) => boolean): void {
    for (const key of storedKeys("localStorage", this.#prefix)) {
      const offer = (): void => {
        const backup = readStored<Backup>("localStorage", key);
        if (backup && adopt(backup)) writeStored("localStorage", key, undefined);
      };
      const owner = key.slice(this.#prefix.length);
      if (navigator.locks && owner !== PAGE_ID) navigator.locks.request(owner, offer);
      else offer();
    }
  }
}
