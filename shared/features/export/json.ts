import type { Snapshot } from "./snapshot.ts";

/** Indents can make a file over ten times its size, and too large to import. */
const LONGEST_INDENTED = 500_000;

export function toJson(snapshot: Snapshot): string {
  const compact = JSON.stringify(snapshot);
  return `${compact.length > LONGEST_INDENTED ? compact : JSON.stringify(snapshot, null, 2)}\n`;
}
