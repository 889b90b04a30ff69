import type { Proposal } from "./proposal.ts";
import type { Notes } from "./sort_sources.ts";

/** Words for the owner, and the source that they are about. */
export interface Remark {
  text: string;
  from?: Notes;
}

/** What was found in all the sources of an import that are not exports. */
export interface Findings {
  proposals: Proposal[];
  discarded: number;
  remarks: Remark[];
  /** A sentence for each answer that could not be kept. */
  leftOut: Remark[];
  /** Passages that are worth knowing, and that no proposal holds. */
  unplaced: Remark[];
}
