/** Reads the answer to a question that asked for a name. */
import { wordsOf } from "../../base/text/words.ts";
import { isInTitleCase } from "../../definition/capitals.ts";
import { cutToName, cutToPerson } from "../../definition/names.ts";

export type NameKind = "person" | "business" | "coined";

export interface NameReading {
  name: string;
  /** A sentence introduced it, and it looks like a name: there is nothing to doubt. */
  isIntroduced: boolean;
  /** Set when `name` may be a sentence with a name in it: the part that looks like one, if any. */
  doubt?: { likelier?: string };
}

const PREFERENCE =
  /\b(?:calls? me|i go by) ([^,;.()\n]+)|(?:[,;.(]| [-–—]| but) ?(?:but |just )?(\p{L}+) (?:is fine|will do|for short)|\((\p{L}+)\)$/iu;
const CAPITALS = String.raw`(?:\p{Lu}\p{Ll}[\p{L}'’-]* ?)+`;
const MOST_WORDS: Record<NameKind, number> = { person: 5, business: 8, coined: 6 };
const LONGEST_NAME_SENTENCE = 400;

/** "María", from "Me chamo María": the longest run of capitals that does not just open the sentence. */
function capitalisedPart(text: string): string | undefined {
  const runs = Array.from(text.matchAll(new RegExp(`(?<![\\p{L}'’])${CAPITALS}`, "gu")))
    .map(({ 0: run, index }) => index > 0 || run.trim().includes(" ") ? run.trim() : "");
  return runs.reduce((longest, run) => run.length > longest.length ? run : longest, "") ||
    undefined;
}

function mayBeSentence(kind: NameKind, name: string, typed: string): boolean {
  const { length } = wordsOf(name);
  if (length > MOST_WORDS[kind]) return true;
  if (kind === "coined" && /\p{L} or \p{Lu}/u.test(name)) return true;
  if (isInTitleCase(name)) return false;
  if (kind !== "person") return length > 3 && capitalisedPart(name) !== undefined;
  // Someone who types capitals gives their name one, so "I'm busy" names nobody.
  return name === typed ? capitalisedPart(name) !== undefined : /\p{Lu}/u.test(typed);
}

export function readName(kind: NameKind, text: string): NameReading {
  const typed = text.trim();
  if (typed.length > LONGEST_NAME_SENTENCE) return { name: typed, isIntroduced: false, doubt: {} };
  const cut = kind === "person" ? cutToPerson(typed) : cutToName(typed);
  const name = cut?.name || typed;
  if (mayBeSentence(kind, name, typed)) {
    const opening = cut?.hasLead
      ? name.match(new RegExp(`^${CAPITALS}`, "u"))?.[0].trim()
      : undefined;
    const likelier = opening ?? capitalisedPart(typed);
    return { name: typed, isIntroduced: false, doubt: { likelier } };
  }
  return { name, isIntroduced: Boolean(cut?.hasLead) && isInTitleCase(name) };
}

/** "Jo", from "Josephine Marsh, but call me Jo". */
export function readPreferredName(text: string): string | undefined {
  const match = text.length > LONGEST_NAME_SENTENCE ? null : text.trim().match(PREFERENCE);
  if (!match?.index) return undefined;
  return (match[1] ?? match[2] ?? match[3]).replace(/(?: please)?!?$/i, "").replace(/["“”]/g, "");
}
