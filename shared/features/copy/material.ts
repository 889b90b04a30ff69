/** What a piece of copy is made from. */
import { clip, countCharacters } from "../../base/text/clean.ts";
import { fingerprint } from "../../base/text/fingerprint.ts";
import type { CanvasDefinition, PieceDefinition } from "../../definition/definition.ts";
import { fieldsAt, type Place, placesOf, valueAt } from "../../definition/places.ts";
import { compose, keysIn } from "../../definition/prose.ts";
import { secondsToSay } from "../../definition/script.ts";
import { type CanvasFields, isFilled, valueText } from "../../definition/values.ts";
import { wholeSentencesOf } from "../../definition/wording.ts";
import {
  cutsNotice,
  memoryWithoutQuotes,
  privateQuoteTest,
  publicPart,
  type QuotesPrivate,
} from "../../draft/privacy.ts";
import { canvasFields, type Sections } from "../../draft/section_state.ts";
import { markWarnings } from "../check/marks.ts";

/** These keep a piece within its own limit, however long an answer is. */
const ANSWER_CHARACTERS = 400;
const MOST_ITEMS = 12;
/** A spoken piece says less only once it runs this far over its seconds. */
const NEAR_ENOUGH = 1.2;

export interface StoredPiece {
  text: string;
  version: number;
  written_by: "template" | "model" | "user";
  /** `section.field` → a fingerprint of its value when the piece was written. */
  sources: Record<string, string>;
  replaced_edit: string | null;
}

export interface Material {
  definition: CanvasDefinition;
  piece: PieceDefinition;
  places: Place[];
  /** The fields at those places and no others, with nothing private in them. */
  canvas: CanvasFields;
  missing: Place[];
  sources: StoredPiece["sources"];
  quotesPrivate: QuotesPrivate;
  /** What the coach remembers, with nothing of a private section in it. */
  memory: string;
  /** Every answer and the memory: where a figure may have come from. */
  given: string;
  /** Warnings of the marked figures at its places. */
  marks: string[];
  /** Says what was left out of its places, such as private text. */
  cuts?: string;
  stored?: StoredPiece;
  /** Differs if any of the above may, but for the stored piece. */
  madeFrom: string;
}

export function versionsOf(sections: Sections, remembered: string): string {
  return `${Object.values(sections).map(({ version }) => version).join()}\n${remembered}`;
}

/** One for each of the definition's pieces. */
export function materialsOf(
  definition: CanvasDefinition,
  sections: Sections,
  remembered: string,
  pieces: Partial<Record<string, StoredPiece>>,
): Material[] {
  const whole = canvasFields(definition, sections);
  const shown = publicPart(definition, sections);
  const visible = shown.fields;
  const quotesPrivate = privateQuoteTest(definition, sections);
  const memory = memoryWithoutQuotes(definition, sections, remembered);
  const given = [...placesOf(definition).map((at) => valueText(valueAt(whole, at))), memory].join(
    "\n",
  );
  return definition.copy.map((piece) => {
    const { template, mayUse = [] } = piece;
    const keys = [...keysIn(template), ...mayUse];
    const places = placesOf(definition).filter(({ key }) => keys.includes(key));
    return {
      definition,
      piece,
      places,
      canvas: fieldsAt(places, (place) => valueAt(visible, place)),
      missing: places.filter((at) =>
        !at.field.optional && !mayUse.includes(at.key) && !isFilled(valueAt(visible, at))
      ),
      sources: Object.fromEntries(
        places.map((at) => [at.key, fingerprint(valueText(valueAt(visible, at)))]),
      ),
      quotesPrivate,
      memory,
      given,
      marks: markWarnings(sections, places),
      cuts: cutsNotice(definition, shown, places),
      stored: pieces[piece.kind],
      madeFrom: versionsOf(sections, remembered),
    };
  });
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
