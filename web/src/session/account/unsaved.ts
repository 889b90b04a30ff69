/** Typing that only this browser has, in any of its tabs. */
import { pause } from "../../../../shared/base/time.ts";
import { sameValue } from "../../../../shared/definition/values.ts";
import { type Area, readStored, storedKeys } from "../../base/storage.ts";
import type { Typed } from "../form_typing.ts";

export interface OpenWork {
  /** The starts of the keys under which the browser would not keep some of it. */
  readonly atRisk: string[];
  flush(): Promise<unknown>;
}

const SAVE_MILLISECONDS = 3000;
const ROLL_CALL = "any?";
const ROLL_CALL_MILLISECONDS = 400;

/** Every key but those that say where the owner was, or what they chose. */
function holdsWords(area: Area, key: string): boolean {
  if (key.includes(":typed:")) {
    const typed = readStored<Typed>(area, key);
    return typed !== undefined && !sameValue(typed.value, typed.base);
  }
  if (key.endsWith(":outgoing")) return Boolean(readStored<{ label: string }>(area, key)?.label);
  return /:(draft|memory|copy|evidence|comment|reply):/.test(key) ||
    /:(unsent|form_steps|import(_sources|_address)?)$/.test(key);
}

export function keysWithWords(area: Area): string[] {
  return storedKeys(area, "").filter((key) => holdsWords(area, key));
}

/** Whether any of the keys that `Unsaved.find` gave is this canvas's. */
export function isAmong(keys: string[], userId: string | undefined, docId: string): boolean {
  return keys.some((key) => key.startsWith(`${userId}:${docId}:`));
}

export class Unsaved {
  readonly open = new Set<OpenWork>();
  readonly #otherTabs = new BroadcastChannel("value-canvas:unsaved");

  constructor() {
    this.#otherTabs.onmessage = ({ data }) => {
      if (data === ROLL_CALL) this.#otherTabs.postMessage(this.#inThisTab);
    };
  }

  /** Saves what can be saved soon. */
  async save(): Promise<void> {
    const saved = Promise.all([...this.open].map((work) => work.flush()));
    await Promise.race([saved, pause(SAVE_MILLISECONDS)]);
  }

  /** The storage keys that hold typing. */
  async find(): Promise<string[]> {
    const keys: string[] = [];
    const hear = ({ data }: MessageEvent): unknown => Array.isArray(data) && keys.push(...data);
    this.#otherTabs.addEventListener("message", hear);
    this.#otherTabs.postMessage(ROLL_CALL);
    await pause(ROLL_CALL_MILLISECONDS);
    this.#otherTabs.removeEventListener("message", hear);
    return [...keys, ...this.#inThisTab, ...keysWithWords("localStorage")];
  }

  async leftAfterSaving(): Promise<string[]> {
    await this.save();
    return await this.find();
  }

  get #inThisTab(): string[] {
    return [...keysWithWords("sessionStorage"), ...[...this.open].flatMap((work) => work.atRisk)];
  }
}
