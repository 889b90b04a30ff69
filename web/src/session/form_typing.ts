import type { FieldValue } from "../../../shared/definition/values.ts";
import { readStored, storedKeys, writeStored } from "../base/storage.ts";
import { Store } from "../base/store.ts";

export interface Typed {
  value: FieldValue;
  /** What the draft said when the typing began, to tell whether it has changed since. */
  base: FieldValue;
  /** What was last sent to be saved. */
  sent?: FieldValue;
}

/** What was typed in the form and is not in the draft yet, by `section.field`. It outlasts the tab. */
export class FormTyping extends Store<Record<string, Typed | undefined>> {
  readonly #prefix: string;
  #isKept = true;

  constructor(storageKey: string) {
    const prefix = `${storageKey}:typed:`;
    super(Object.fromEntries(
      storedKeys("localStorage", prefix)
        .map((key) => [key.slice(prefix.length), readStored<Typed>("localStorage", key)]),
    ));
    this.#prefix = prefix;
  }

  /** The browser would not keep it, so closing the tab loses it. */
  get isAtRisk(): boolean {
    return !this.#isKept && Object.values(this.state).some(Boolean);
  }

  /** `undefined` forgets it. */
  keep(key: string, typed: Typed | undefined): void {
    this.#isKept = writeStored("localStorage", this.#prefix + key, typed);
    this.set({ [key]: typed });
  }
}
