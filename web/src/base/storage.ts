/** Browser storage can be full or switched off, and the workspace must run regardless. */
type Area = "localStorage" | "sessionStorage";

const PREFIX = "value-canvas:";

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
    else globalThis[area].setItem(PREFIX + key, JSON.stringify(value));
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
  for (const area of ["localStorage", "sessionStorage"] as const) {
    for (const key of storedKeys(area, start)) writeStored(area, key, undefined);
  }
}
