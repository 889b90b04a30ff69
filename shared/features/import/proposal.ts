import type { Place } from "../../definition/places.ts";
import type { FieldValue } from "../../definition/values.ts";

export interface Proposal {
  place: Place;
  value: FieldValue;
  /** The words of the text that it rests on. */
  passage?: string;
  /** The name of the source that has the passage. */
  source?: string;
  /** Its figures that the text does not have. */
  to_check?: string[];
}

export interface Proposed {
  proposals: Proposal[];
  /** How many could not be kept. A remark names them. */
  discarded: number;
  /** Sentences for the user about how the text was read. */
  remarks: string[];
}
