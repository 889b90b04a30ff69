/** Browser storage can be full or switched off, and the workspace must run regardless. */
export const AREAS = ["localStorage", "sessionStorage"] as const;
export type Area = typeof AREAS[number];

const PREFIX = "value-canvas:";

let mayWrite = (_key: string): boolean => true;

/** From now on, a key that fails this test can be removed, but not written. */
export function guardWrites(test: (key: string) => boolean): void {
  mayWrite = test;
}

/** Calls `listener` when another tab changes this key in `localStorage`. */
export function onStoredChange(key: string, listener: () => unknown): void {
  addEventListener("storage", (event) => event.key === PREFIX + key && listener());
}

export function readStored<Value>(area: Area, key: string): Value | undefined {
  try {
    return JSON.parse(globalThis[area].getItem(PREFIX + key) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/** `undefined` removes the key. Returns whether the browser took it. */
export function writeStored(area: Area, key: string, value: unknown): boolean {
  try {
    if (value === undefined) globalThis[area].removeItem(PREFIX + key);
    else if (mayWrite(key)) globalThis[area].setItem(PREFIX + key, JSON.stringify(value));
    else return false;
    return true;
  } catch {
    return false;
  }
}

export function storedKeys(area: Area, start: string): string[] {
  try {
    return Object.keys(globalThis[area])
      .filter((key) => key.startsWith(PREFIX + start))
      .map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}

/** Removes everything whose key starts so, such as all that belongs to one canvas. */
export function forgetStored(start: string): void {
  for (const area of AREAS) {
    for (const key of storedKeys(area, start)) writeStored(area, key, undefined);
  }
}
