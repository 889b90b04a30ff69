/** Reads an import: exports as they are, and the rest by a model or else by its labels. */
import { fingerprint } from "../../base/text/fingerprint.ts";
import type { Author } from "../../contract/documents.ts";
import type { ImportResponse, KeptSource } from "../../contract/import.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import type { Sections } from "../../draft/section_state.ts";
import type { Ask } from "../../model/ask.ts";
import type { ExportedPiece } from "../export/json.ts";
import { applyExport, applyProposals } from "./apply.ts";
import { type Combined, inTurn } from "./combine.ts";
import type { Remark } from "./findings.ts";
import { labelsOfAll } from "./labels_of_all.ts";
import { proposeFields } from "./propose.ts";
import { allRecords, type Records } from "./records.ts";
import type { Notes, SortedSources } from "./sort_sources.ts";

const UNNAMED = "Pasted text";

export interface Reading {
  read_by: ImportResponse["read_by"];
  author: Author;
  discarded: number;
  remarks: string[];
  leftOut: string[];
  /** What the canvas keeps. */
  sources: Omit<KeptSource, "created_at">[];
  titles: string[];
  pieces: ExportedPiece[];
  records: Records;
  apply(sections: Sections): Combined;
}

/** `ask` is absent where no model runs. */
export async function readSources(
  definition: CanvasDefinition,
  { exports, notes }: SortedSources,
  ask?: Ask,
): Promise<Reading> {
  const read_by = notes.length === 0 ? "export" : ask ? "model" : "labels";
  const { proposals, discarded, remarks, leftOut, unplaced } = ask && notes.length > 0
    ? await proposeFields(definition, notes, ask)
    : labelsOfAll(definition, notes);
  const told = ({ text, from }: Remark): string =>
    from && notes.length + exports.length > 1 ? `In “${from.name}”: ${text}` : text;
  // What is about no one source stays with the first.
  const about = (source: Notes, all: readonly Remark[]): string[] =>
    all.filter(({ from = notes[0] }) => from === source).map(({ text }) => text);
  return {
    read_by,
    // Only an export changes a draft, which is then the owner's own writing.
    author: exports.length > 0 ? "user" : "agent",
    discarded,
    remarks: [...exports.flatMap((exported) => exported.remarks), ...remarks.map(told)],
    leftOut: leftOut.map(told),
    sources: notes.map((each) => ({
      source_id: fingerprint(each.text),
      name: each.name ?? UNNAMED,
      address: each.address ?? null,
      text: each.text,
      unplaced: about(each, unplaced),
      remarks: [
        ...each.warning ? [each.warning] : [],
        ...about(each, remarks.filter(({ from }) => from)),
        ...about(each, leftOut).map((text) => `Left out: ${text}`),
      ],
    })),
    titles: exports.flatMap(({ title }) => title ?? []),
    pieces: exports.flatMap(({ copy }) => copy ?? []),
    records: allRecords(exports.flatMap(({ records }) => records ?? [])),
    apply: (before) =>
      inTurn(definition, before, [
        ...exports.map((read) => (sections: Sections) => applyExport(definition, sections, read)),
        (sections) => applyProposals(definition, sections, proposals),
      ]),
  };
}
