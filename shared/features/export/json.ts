import type { OwnPiece } from "../../contract/features.ts";
import type { CommentReply } from "../../contract/comments.ts";
import type { KeptComment, StoredComment } from "../coaching/comments.ts";
import type { StoredPiece } from "../copy/material.ts";
import { type EntryWrite, writtenPart } from "../evidence/entry.ts";
import type { KeptSections } from "../versions/kept.ts";
import type { Snapshot } from "./snapshot.ts";

export type ExportedPiece = { kind: string } & Omit<StoredPiece, "version">;
export type ExportedEntry = EntryWrite & { created_at?: string };

type Undated<Item> = Omit<Item, "created_at"> & { created_at?: string };
export type ExportedComment = Undated<Omit<KeptComment, "replies">> & {
  replies: Undated<CommentReply>[];
};

export interface ExportedVersion {
  version_id: string;
  name: string;
  is_automatic: boolean;
  created_at?: string;
  sections: KeptSections;
}

export interface TitleAndCopy {
  /** False for a title that was made from the fields. */
  title_is_own: boolean;
  pieces: Partial<Record<string, StoredPiece>>;
}

/** What only the JSON export holds. */
export interface BesideSections extends TitleAndCopy {
  voice: string;
  own_pieces: OwnPiece[];
  evidence: ExportedEntry[];
  versions: ExportedVersion[];
  comments: StoredComment[];
}

/** Indents can make a file over ten times its size, and too large to import. */
const LONGEST_INDENTED = 500_000;

export function toJson(snapshot: Snapshot, besides: BesideSections): string {
  const { title_is_own, pieces, voice, own_pieces, versions } = besides;
  const copy = Object.entries(pieces).flatMap(([kind, piece]): ExportedPiece[] => {
    if (!piece) return [];
    const { text, written_by, sources, replaced_edit } = piece;
    return [{ kind, text, written_by, sources, replaced_edit }];
  });
  const evidence = besides.evidence
    .map((entry): ExportedEntry => ({ ...writtenPart(entry), created_at: entry.created_at }));
  const comments = besides.comments
    .map(({ coach_may: _may, ...kept }): ExportedComment => kept);
  const { format, format_version, title, ...rest } = snapshot;
  const whole = {
    format,
    format_version,
    title,
    title_is_own,
    ...rest,
    copy,
    own_pieces,
    voice,
    evidence,
    versions,
    comments,
  };
  const compact = JSON.stringify(whole);
  const json = compact.length > LONGEST_INDENTED ? compact : JSON.stringify(whole, null, 2);
  // An import takes these for line ends, so a customer's words could pass for a heading.
  return `${json.replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029")}\n`;
}
