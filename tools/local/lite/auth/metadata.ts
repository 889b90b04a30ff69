/** A user's metadata lies outside the storage quota, so it has a small bound of its own. */
import { Buffer } from "node:buffer";
import type { Json } from "./call.ts";
import { invalid, Refusal } from "./refusal.ts";

export const MAX_METADATA_BYTES = 16_384;
const MAX_DEPTH = 32;

function requireStorable(value: unknown, depth = 0): void {
  if (typeof value === "string" && (value.includes("\0") || !value.isWellFormed())) {
    throw invalid("User metadata cannot hold a NUL or half of a surrogate pair");
  }
  if (typeof value !== "object" || value === null) return;
  if (depth >= MAX_DEPTH) throw invalid(`User metadata can be nested at most ${MAX_DEPTH} deep`);
  for (const entry of Object.entries(value)) {
    for (const part of entry) requireStorable(part, depth + 1);
  }
}

function bytesOf(metadata: Json): number {
  return Buffer.byteLength(JSON.stringify(metadata));
}

/** A null removes its key. What is already over the bound may stay or shrink. */
export function mergeMetadata(stored: Json | null, given?: Json | null): Json {
  requireStorable(given);
  const merged = Object.fromEntries(
    Object.entries({ ...stored, ...given }).filter(([, value]) => value !== null),
  );
  if (bytesOf(merged) <= Math.max(MAX_METADATA_BYTES, bytesOf(stored ?? {}))) return merged;
  const message = `User metadata is larger than ${MAX_METADATA_BYTES} bytes`;
  throw new Refusal(413, "request_entity_too_large", message);
}
