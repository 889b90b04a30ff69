/** What a piece is made from, and how a stored piece stands to the canvas as it now is. */
import { fingerprint } from "../../base/text/fingerprint.ts";
import type { CopyPiece } from "../../contract/features.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import { type Place, placesOf, valueAt, wireIds } from "../../definition/places.ts";
import { type CanvasFields, isFilled, valueText } from "../../definition/values.ts";
import {
  privateQuoteTest,
  type QuotesPrivate,
  withoutPrivate,
  withoutQuotes,
} from "../../draft/privacy.ts";
import { canvasFields, completeSections } from "../../draft/section_state.ts";
import type { StoredCopy, StoredPiece } from "../../store/copy.ts";
import { markWarnings } from "../check/marks.ts";
import type { CopyKind } from "./kinds.ts";
import { PIECES } from "./pieces.ts";
import { warningsAbout } from "./warnings.ts";

export interface Material {
  kind: CopyKind;
  places: Place[];
  /** The fields at those places and no others, with nothing private in them. */
  canvas: CanvasFields;
  missing: Place[];
  sources: Record<string, string>;
  quotesPrivate: QuotesPrivate;
  /** What the coach remembers, with nothing of a private section in it. */
  memory: string;
  /** Every answer and the memory: where a figure may have come from. */
  given: string;
  /** Warnings of the marked figures at its places. */
  marks: string[];
  stored?: StoredPiece;
}

/** Reads the canvas once, for any number of pieces. */
export function materialsOf(
  definition: CanvasDefinition,
  copy: StoredCopy,
): (kind: CopyKind) => Material {
  const sections = completeSections(definition, copy.sections);
  const whole = canvasFields(definition, sections);
  const visible = withoutPrivate(definition, whole);
  const quotesPrivate = privateQuoteTest(definition, whole);
  const memory = valueText(withoutQuotes(copy.memory.text, quotesPrivate)).trim();
  const given = [...placesOf(definition).map((at) => valueText(valueAt(whole, at))), memory].join(
    "\n",
  );
  return (kind) => {
    const places = placesOf(definition).filter(({ key }) => PIECES[kind].uses.includes(key));
    const canvas: CanvasFields = {};
    const sources: Material["sources"] = {};
    for (const place of places) {
      const value = valueAt(visible, place);
      (canvas[place.section.id] ??= {})[place.field.id] = value;
      sources[place.key] = fingerprint(valueText(value));
    }
    const missing = places.filter((at) => !at.field.optional && !isFilled(valueAt(canvas, at)));
    const marks = markWarnings(sections, places);
    const stored = copy.pieces[kind];
    return { kind, places, canvas, missing, sources, quotesPrivate, memory, given, marks, stored };
  };
}

export function pieceView(material: Material): CopyPiece {
  const { kind, places, missing, sources, marks, stored } = material;
  const changed = places.filter(({ key }) =>
    stored && key in stored.sources && stored.sources[key] !== sources[key]
  );
  return {
    kind,
    title: PIECES[kind].title,
    text: stored?.text ?? null,
    version: stored?.version ?? 0,
    written_by: stored?.written_by ?? null,
    edited: stored?.written_by === "user",
    replaced_edit: stored?.replaced_edit ?? null,
    out_of_date: changed.length > 0,
    changed_fields: changed.map(wireIds),
    missing_fields: missing.map(wireIds),
    warnings: [...stored ? warningsAbout(material, stored) : [], ...marks],
  };
}
