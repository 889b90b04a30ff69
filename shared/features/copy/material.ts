/** What a piece of copy is made from. */
import { clip, countCharacters } from "../../base/text/clean.ts";
import type { OwnPiece } from "../../contract/features.ts";
import type { CanvasDefinition, PieceDefinition } from "../../definition/definition.ts";
import { fieldsAt, type Place, valueAt } from "../../definition/places.ts";
import { compose } from "../../definition/prose.ts";
import { secondsToSay } from "../../definition/script.ts";
import { type CanvasFields, isFilled } from "../../definition/values.ts";
import { wholeSentencesOf } from "../../definition/wording.ts";
import type { Sections } from "../../draft/section_state.ts";
import { type Ground, groundOf, keysOf, NO_STEERING, type Steering } from "./ground.ts";

/** These keep a piece within its own limit, however long an answer is. */
const ANSWER_CHARACTERS = 400;
const MOST_ITEMS = 12;
/** A spoken piece says less only once it runs this far over its seconds. */
const NEAR_ENOUGH = 1.2;

export interface StoredPiece {
  text: string;
  version: number;
  written_by: "template" | "model" | "user";
  /** `section.field` → a fingerprint of its value when it was written. See also `quoting.ts`. */
  sources: Record<string, string>;
  replaced_edit: string | null;
}

export interface Material extends Ground {
  definition: CanvasDefinition;
  /** One of the owner's own has no template. */
  piece: PieceDefinition;
  isOwn: boolean;
  /** Those that the piece names. */
  places: Place[];
  /** The fields at those places and no others, with nothing private in them. */
  canvas: CanvasFields;
  missing: Place[];
  stored?: StoredPiece;
}

function definitionOf({ kind, title, brief }: OwnPiece): PieceDefinition {
  return { kind, title, purpose: brief, brief, template: [] };
}

/** One for each of the definition's pieces, and then for each of the owner's. */
export function materialsOf(
  definition: CanvasDefinition,
  sections: Sections,
  remembered: string,
  pieces: Partial<Record<string, StoredPiece>>,
  steering: Steering = NO_STEERING,
): Material[] {
  const ground = groundOf(definition, sections, remembered, steering);
  const visible = ground.shown.fields;
  return [...definition.copy, ...steering.own_pieces.map(definitionOf)].map((piece) => {
    const keys = keysOf(piece);
    const places = ground.publishable.filter(({ key }) => keys.includes(key));
    return {
      ...ground,
      definition,
      piece,
      isOwn: !definition.copy.includes(piece),
      places,
      canvas: fieldsAt(places, (place) => valueAt(visible, place)),
      missing: places.filter((at) =>
        !at.field.optional && !piece.mayUse?.includes(at.key) && !isFilled(valueAt(visible, at))
      ),
      stored: pieces[piece.kind],
    };
  });
}

/** The places that its stored text was written from: for a model's, all that it could publish. */
export function placesBehind({ publishable, places, stored }: Material): Place[] {
  return publishable.filter((place) => places.includes(place) || stored?.sources[place.key]);
}

/** Those of them that have changed since. One that it was not written from never has. */
export function changedPlaces({ publishable, fingerprints, stored }: Material): Place[] {
  return publishable.filter(({ key }) =>
    stored && key in stored.sources && stored.sources[key] !== fingerprints[key]
  );
}

export function sourcesAt({ fingerprints }: Material, places: Place[]): StoredPiece["sources"] {
  return Object.fromEntries(places.map(({ key }) => [key, fingerprints[key]]));
}

/** A long answer loses its last sentences. Only one that is too long by itself is cut short. */
function withinLimit(answer: string): string {
  let kept = "";
  for (const sentence of wholeSentencesOf(answer)) {
    if (countCharacters(kept + sentence) > ANSWER_CHARACTERS) break;
    kept += sentence;
  }
  return kept.trimEnd() || clip(answer, ANSWER_CHARACTERS);
}

export function templateText({ definition, piece, places, canvas }: Material): string {
  const bounded = fieldsAt(
    places,
    (place) => [valueAt(canvas, place)].flat().slice(0, MOST_ITEMS).map(withinLimit),
  );
  const texts = [piece.template, ...piece.shorter ?? []]
    .map((template) => compose(definition, template, bounded));
  const longest = (piece.seconds ?? Infinity) * NEAR_ENOUGH;
  return texts.find((text) => secondsToSay(text) <= longest) ?? texts[texts.length - 1];
}
