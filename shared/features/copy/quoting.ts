/** The rule that copy quotes a customer only where the owner has marked their words as usable. */
import { fingerprint } from "../../base/text/fingerprint.ts";
import { Passage, textsOf } from "./borrowed.ts";

/**
 * Among a piece's `sources`, the fingerprints of the runs that it has quoted. They tell of a quote
 * whose entry has since been deleted, and keep none of its words.
 */
export const QUOTED = "quoted";
export const MOST_QUOTED = 100;

type Sources = Record<string, string>;

export interface CustomerWords {
  usable: string[];
  withheld: string[];
}

export interface Quoting {
  /** The sentences that have a customer's words which are neither usable nor on the canvas. */
  unusableIn(text: string, sources?: Sources): string[];
  /** What a piece with this text, and with these sources so far, is to add to its sources. */
  recordOf(text: string, sources?: Sources): Sources;
}

export function quotingRule(words: CustomerWords, answers: readonly string[]): Quoting {
  const [usable, withheld, canvas] = [words.usable, words.withheld, answers].map(textsOf);
  const recordedIn = (sources?: Sources): string[] => sources?.[QUOTED]?.split(" ") ?? [];
  return {
    unusableIn(text, sources) {
      const recorded = new Set(recordedIn(sources));
      if (recorded.size === 0 && words.withheld.length === 0) return [];
      const passage = new Passage(text);
      const once = passage.runs().filter(({ phrase }) => recorded.has(fingerprint(phrase)));
      const allowed = () => [...canvas(), ...usable()];
      return passage.borrowing([...passage.sharedWith(withheld), ...once], allowed);
    },

    recordOf(text, sources): Sources {
      const recorded = new Set(recordedIn(sources));
      const runs = words.usable.length > 0 ? new Passage(text).sharedWith(usable) : [];
      let end = 0;
      // Runs that lie end to end cover a quote, with the last one for its tail.
      for (const [at, { phrase, from, to }] of runs.entries()) {
        if (from < end && runs[at + 1]?.from === from + 1) continue;
        recorded.add(fingerprint(phrase));
        end = to;
      }
      return recorded.size > 0 ? { [QUOTED]: [...recorded].slice(-MOST_QUOTED).join(" ") } : {};
    },
  };
}
