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
import { labelsOfAll } from "./labels_of_all.ts";
import { proposeFields } from "./propose.ts";
import type { SortedSources } from "./sort_sources.ts";
import type { Vetted } from "./vet.ts";

const UNNAMED = "Pasted text";

export interface Reading {
  read_by: ImportResponse["read_by"];
  author: Author;
  discarded: number;
  remarks: string[];
  /** What the canvas keeps. */
  sources: Omit<KeptSource, "created_at">[];
  titles: string[];
  pieces: ExportedPiece[];
  apply(sections: Sections): Combined;
}

/** `ask` is absent where no model runs. */
export async function readSources(
  definition: CanvasDefinition,
  { exports, notes }: SortedSources,
  ask?: Ask,
): Promise<Reading> {
  const read_by = notes.length === 0 ? "export" : ask ? "model" : "labels";
  const { proposals, discarded, remarks, unplaced }: Vetted = ask && notes.length > 0
    ? await proposeFields(definition, notes, ask)
    : { ...labelsOfAll(definition, notes), unplaced: [] };
  return {
    read_by,
    // Only an export changes a draft, which is then the owner's own writing.
    author: exports.length > 0 ? "user" : "agent",
    discarded,
    remarks: [...exports.flatMap((exported) => exported.remarks), ...remarks],
    sources: notes.map((each) => ({
      source_id: fingerprint(each.text),
      name: each.name ?? UNNAMED,
      address: each.address ?? null,
      text: each.text,
      unplaced: unplaced.filter(({ from }) => from === each).map(({ passage }) => passage),
    })),
    titles: exports.flatMap(({ title }) => title ?? []),
    pieces: exports.flatMap(({ copy }) => copy ?? []),
    apply: (before) =>
      inTurn(definition, before, [
        ...exports.map((read) => (sections: Sections) => applyExport(definition, sections, read)),
        (sections) => applyProposals(definition, sections, proposals),
      ]),
  };
}
