import type { StoredPiece } from "../copy/material.ts";
import type { Snapshot } from "./snapshot.ts";

export type ExportedPiece = { kind: string } & Omit<StoredPiece, "version">;

/** What only the JSON export holds. */
export interface TitleAndCopy {
  /** False for a title that was made from the fields. */
  title_is_own: boolean;
  pieces: Partial<Record<string, StoredPiece>>;
}

/** Indents can make a file over ten times its size, and too large to import. */
const LONGEST_INDENTED = 500_000;

export function toJson(snapshot: Snapshot, { title_is_own, pieces }: TitleAndCopy): string {
  const copy = Object.entries(pieces).flatMap(([kind, piece]): ExportedPiece[] => {
    if (!piece) return [];
    const { text, written_by, sources, replaced_edit } = piece;
    return [{ kind, text, written_by, sources, replaced_edit }];
  });
  const { format, format_version, title, ...rest } = snapshot;
  const whole = { format, format_version, title, title_is_own, ...rest, copy };
  const compact = JSON.stringify(whole);
  return `${compact.length > LONGEST_INDENTED ? compact : JSON.stringify(whole, null, 2)}\n`;
}
