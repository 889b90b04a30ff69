/** What all of a canvas's pieces stand on. Nothing that a model is given from here is private. */
import { fingerprint } from "../../base/text/fingerprint.ts";
import type { EvidenceMark } from "../../contract/evidence.ts";
import type { OwnPiece, Voice } from "../../contract/features.ts";
import type { CanvasDefinition, PieceDefinition } from "../../definition/definition.ts";
import { type Place, placesOf, valueAt } from "../../definition/places.ts";
import { keysIn } from "../../definition/prose.ts";
import { publicPlaces } from "../../definition/references.ts";
import { valueText } from "../../definition/values.ts";
import {
  memoryWithoutQuotes,
  privateQuoteTest,
  type PublicPart,
  publicPart,
  type QuotesPrivate,
} from "../../draft/privacy.ts";
import { canvasFields, type Sections } from "../../draft/section_state.ts";
import { type CustomerWords, type Quoting, quotingRule } from "./quoting.ts";

export interface UsableQuote {
  words: string;
  /** Null for a point that they raised themselves. */
  mark: Omit<EvidenceMark, "quote" | "usable"> | null;
}

export interface Steers {
  /** What was asked of the rewrite that made the piece's text. */
  current: string | null;
  /** Newest first. */
  recent: string[];
}

/** What is stored for copy besides the canvas and the texts. */
export interface Steering {
  voice: Voice;
  own_pieces: OwnPiece[];
  steers: Partial<Record<string, Steers>>;
  /** The newest of those that are usable. */
  quotes: UsableQuote[];
  /** All that customers said, to check a text against. */
  words: CustomerWords;
}

export const NO_STEERING: Steering = {
  voice: { text: "", version: 0 },
  own_pieces: [],
  steers: {},
  quotes: [],
  words: { usable: [], withheld: [] },
};

export interface Ground {
  sections: Sections;
  shown: PublicPart;
  /** On the page, in the script or named by a piece, so any copy may say them. */
  publishable: Place[];
  /** The rest outside a private section, which a model may know but not publish. */
  background: Place[];
  /** `section.field` → a fingerprint of its value, for each that is publishable. */
  fingerprints: Record<string, string>;
  /** Takes out each sentence that repeats a private section. */
  withoutPrivate(text: string): string;
  quotesPrivate: QuotesPrivate;
  quoting: Quoting;
  /** What the coach remembers, with nothing of a private section in it. */
  memory: string;
  /** Every answer, the memory and the usable quotes: where a figure may have come from. */
  given: string;
  steering: Steering;
}

export function keysOf({ template, mayUse = [] }: PieceDefinition): string[] {
  return [...keysIn(template), ...mayUse];
}

export function groundOf(
  definition: CanvasDefinition,
  sections: Sections,
  remembered: string,
  steering: Steering,
): Ground {
  const whole = canvasFields(definition, sections);
  const shown = publicPart(definition, sections);
  const textAt = (place: Place): string => valueText(valueAt(shown.fields, place));
  const withoutPrivate = (text: string): string => memoryWithoutQuotes(definition, sections, text);
  const memory = withoutPrivate(remembered);
  const open = placesOf(definition).filter(({ section }) => !section.private);
  const publishable = publicPlaces(definition, definition.copy.flatMap(keysOf));
  const answers = placesOf(definition).map((place) => valueText(valueAt(whole, place)));
  return {
    sections,
    shown,
    publishable,
    background: open.filter(({ key }) => !publishable.some((place) => place.key === key)),
    fingerprints: Object.fromEntries(publishable.map((at) => [at.key, fingerprint(textAt(at))])),
    withoutPrivate,
    quotesPrivate: privateQuoteTest(definition, sections),
    quoting: quotingRule(steering.words, open.map(textAt)),
    memory,
    given: [...answers, memory, ...steering.words.usable].join("\n"),
    steering,
  };
}
