/** A known label with more words after it, as in "Cost per year", probably still means its field. */
import type { Meaning, Vocabulary } from "./vocabulary.ts";
import { keyOf, QUALIFIER } from "./wording.ts";

const LONGEST = 80;

/** Only for what its colon or its place has shown to be a label: an answer may open in this way. */
export function qualifiedMeaning(label: string, vocabulary: Vocabulary): Meaning | undefined {
  if (label.length > LONGEST) return undefined;
  const key = keyOf(label).replace(/^what (?:(?:is|are) )?/, "");
  const at = key.search(QUALIFIER);
  const meaning = at > 0 ? vocabulary.meaningOf(key.slice(0, at)) : undefined;
  // "Name they gave" is no one's own.
  if (!meaning?.places.length || meaning.places.some(({ field }) => field.names)) return undefined;
  return { ...meaning, isOwn: false, isGuessed: true };
}
