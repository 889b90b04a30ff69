/** What a piece is made from, and how a stored piece stands to the canvas as it now is. */
import type { AgentDefinition, CanvasFields } from "../canvas/definition.ts";
import { isFilled, valueText } from "../canvas/fields.ts";
import { idsOf, type Place, placesOf, valueAt } from "../canvas/places.ts";
import { canvasFields, completeSections } from "../canvas/section_state.ts";
import type { CopyPiece } from "../contract/tools.ts";
import { privateQuoteTest, type QuotesPrivate, withoutPrivate } from "../share/privacy.ts";
import type { StoredCopy, StoredPiece } from "../store/copy.ts";
import { fingerprint } from "../text/fingerprint.ts";
import { joinWithAnd, wordsOf } from "../text/words.ts";
import type { CopyKind } from "./kinds.ts";
import { PIECES } from "./pieces.ts";

/** A gap for the user to fill, such as "[first name]". */
export const GAP = /\[[^[\]\n]{1,40}\]/g;

const SPOKEN_WORDS_A_SECOND = 2.5;
const LONGEST_PITCH_SECONDS = 40;

export interface Material {
  kind: CopyKind;
  places: Place[];
  /** The fields at those places and no others, with nothing private in them. */
  canvas: CanvasFields;
  missing: Place[];
  sources: Record<string, string>;
  quotesPrivate: QuotesPrivate;
  stored?: StoredPiece;
}

/** Reads the canvas once, for any number of pieces. */
export function materialsOf(
  agent: AgentDefinition,
  copy: StoredCopy,
): (kind: CopyKind) => Material {
  const whole = canvasFields(agent, completeSections(agent, copy.sections));
  const visible = withoutPrivate(agent, whole);
  const quotesPrivate = privateQuoteTest(agent, whole);
  return (kind) => {
    const places = placesOf(agent).filter(({ key }) => PIECES[kind].uses.includes(key));
    const canvas: CanvasFields = {};
    const sources: Material["sources"] = {};
    for (const place of places) {
      const value = valueAt(visible, place);
      (canvas[place.section.id] ??= {})[place.field.id] = value;
      sources[place.key] = fingerprint(valueText(value));
    }
    const missing = places.filter((at) => !at.field.optional && !isFilled(valueAt(canvas, at)));
    return { kind, places, canvas, missing, sources, quotesPrivate, stored: copy.pieces[kind] };
  };
}

function warningsAbout({ kind, quotesPrivate }: Material, text: string): string[] {
  const gaps = [...new Set(text.match(GAP) ?? [])].slice(0, 5);
  const seconds = Math.round(wordsOf(text).length / SPOKEN_WORDS_A_SECOND);
  return [
    ...quotesPrivate(text) ? ["This quotes the deep fear, which is meant to stay private."] : [],
    ...gaps.length > 0 ? [`Fill in ${joinWithAnd(gaps)} before you use it.`] : [],
    ...kind === "pitch" && seconds > LONGEST_PITCH_SECONDS
      ? [`This takes about ${seconds} seconds to say. Cut it to about 75 words for 30.`]
      : [],
  ];
}

export function pieceView(material: Material): CopyPiece {
  const { kind, places, missing, sources, stored } = material;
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
    changed_fields: changed.map(idsOf),
    missing_fields: missing.map(idsOf),
    warnings: stored ? warningsAbout(material, stored.text) : [],
  };
}
