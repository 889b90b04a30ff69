/** Typing that only this browser has, in any of its tabs. */
import { pause } from "../../../../shared/base/time.ts";
import { sameValue } from "../../../../shared/definition/values.ts";
import { type Area, readStored, storedKeys } from "../../base/storage.ts";
import type { Typed } from "../form_typing.ts";

export interface OpenWork {
  /** The browser would not keep some of it. */
  readonly isAtRisk: boolean;
  flush(): Promise<unknown>;
}

const SAVE_MILLISECONDS = 3000;
const ROLL_CALL_MILLISECONDS = 400;

/** Every key but those that say where the owner was, or what they chose. */
function holdsWords(area: Area, key: string): boolean {
  if (key.includes(":typed:")) {
    const typed = readStored<Typed>(area, key);
    return typed !== undefined && !sameValue(typed.value, typed.base);
  }
  if (key.endsWith(":outgoing")) return Boolean(readStored<{ label: string }>(area, key)?.label);
  return /:(draft|memory|copy):|:(unsent|form_steps|import)$/.test(key);
}

function hasWords(area: Area): boolean {
  return storedKeys(area, "").some((key) => holdsWords(area, key));
}

export class Unsaved {
  readonly open = new Set<OpenWork>();
  readonly #otherTabs = new BroadcastChannel("value-canvas:unsaved");
  #isInOtherTab = false;

  constructor() {
    this.#otherTabs.onmessage = ({ data }) => {
      if (data === "some") this.#isInOtherTab = true;
      else if (this.#isInThisTab) this.#otherTabs.postMessage("some");
    };
  }

  /** Saves what can be saved soon. */
  async save(): Promise<void> {
    const saved = Promise.all([...this.open].map((work) => work.flush()));
    await Promise.race([saved, pause(SAVE_MILLISECONDS)]);
  }

  async remainsAfterSaving(): Promise<boolean> {
    await this.save();
    this.#isInOtherTab = false;
    this.#otherTabs.postMessage("any?");
    await pause(ROLL_CALL_MILLISECONDS);
    return this.#isInOtherTab || this.#isInThisTab || hasWords("localStorage");
  }

  get #isInThisTab(): boolean {
    return hasWords("sessionStorage") || [...this.open].some((work) => work.isAtRisk);
  }
}
