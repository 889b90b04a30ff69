import type { FieldValue } from "../canvas/definition.ts";
import type { Place } from "../canvas/places.ts";

/** A value for a field, with the words of the text that it rests on. */
export interface Proposal {
  place: Place;
  value: FieldValue;
  passage: string;
}

export interface Proposed {
  proposals: Proposal[];
  /** How many the text did not bear out. */
  discarded: number;
  /** Sentences for the user about how the text was read. */
  remarks: string[];
}
