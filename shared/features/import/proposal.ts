import type { Place } from "../../definition/places.ts";
import type { FieldValue } from "../../definition/values.ts";

export interface Proposal {
  place: Place;
  value: FieldValue;
  /** The words of the text that it rests on. */
  passage?: string;
  /** The name of the source that has the passage. */
  source?: string;
  /** Why the owner should look twice, as a sentence. */
  doubt?: string;
  /** Its figures that the text does not have. */
  to_check?: string[];
}

export interface Proposed {
  proposals: Proposal[];
  /** How many could not be kept. */
  discarded: number;
  /** A sentence for each of those. */
  leftOut?: string[];
  /** Sentences for the user about how the text was read. */
  remarks: string[];
}
