/** Doubts the answers that may be the customer's and not the owner's, or the other way round. */
import { clip } from "../../../base/text/clean.ts";
import type { Place } from "../../../definition/places.ts";
import { type Entry, hasAnswer, type Line } from "./parts.ts";
import { isOwners, type Meaning, needsSection, type Vocabulary } from "./vocabulary.ts";
import { ABOUT_ANOTHER, keyOf, OF_CUSTOMERS, POSSESSIVE, SIGN_OFF } from "./wording.ts";

const LONGEST_TITLE = 100;
const QUOTED_CHARACTERS = 60;
const MAY_BE_OWNERS = "may be about your own business, not your customer";
const IN_SECOND_LIST = "is from a second list, which may be another customer's";

function leadsToAnother(key: string): boolean {
  return ABOUT_ANOTHER.test(key) || SIGN_OFF.test(key);
}

/** The owner's details under a title such as "Call with a customer", or in a signature. */
function underOthersTitles(entries: readonly Entry[], unread: readonly Line[]): Entry[] {
  const titles = [
    ...unread,
    ...entries.flatMap(({ meaning, label, start }) => meaning ? [] : { text: label, start }),
  ].filter(({ text }) => text.length <= LONGEST_TITLE && leadsToAnother(keyOf(text)))
    .sort((first, second) => second.start - first.start);
  let title: string | undefined;
  return entries.map((entry) => {
    while ((titles.at(-1)?.start ?? Infinity) <= entry.start) title = titles.pop()?.text;
    const { meaning, label } = entry;
    if (meaning?.sections.some(isOwners)) title = undefined;
    const isDetail = meaning?.places.some(({ section }) => isOwners(section));
    if (!title || !isDetail || POSSESSIVE.test(keyOf(label))) return entry;
    const under = clip(title, QUOTED_CHARACTERS);
    return { ...entry, doubt: `may be someone else's, as it stands under “${under}”` };
  });
}

/** A business has "Challenges" and "Objectives" of its own. */
function isGeneral({ meaning, label, isBare }: Entry, vocabulary: Vocabulary): boolean {
  if (!meaning || meaning.places.length < 2 || needsSection(meaning)) return false;
  if (vocabulary.seriesOf(meaning.places[0].section).length < 2) return false;
  const key = keyOf(label);
  if (OF_CUSTOMERS.test(key)) return false;
  const isSectionTitle = meaning.isOwn && meaning.sections.length > 0;
  return POSSESSIVE.test(key) || meaning.isUnclear === true || (isBare === true && !isSectionTitle);
}

/** Under "Ideal customer" or "Pain 1", a general word is the customer's. */
function underGeneralWords(entries: readonly Entry[], vocabulary: Vocabulary): Entry[] {
  let over: Entry | undefined;
  return entries.map((entry) => {
    const { meaning, level, isBare } = entry;
    if (level ? level <= (over?.level ?? 0) : isBare && !meaning) over = undefined;
    if (hasAnswer(entry) && !over && isGeneral(entry, vocabulary)) {
      return { ...entry, doubt: MAY_BE_OWNERS };
    }
    const [section] = meaning?.sections ?? [];
    if (section && isOwners(section)) over = undefined;
    else if (section && !hasAnswer(entry)) over = entry;
    return entry;
  });
}

/** "Pains:" twice may be two customers', whatever stands between them. */
function inSecondLists(entries: readonly Entry[]): Entry[] {
  const firstLists = new Map<Place, Meaning>();
  return entries.map((entry) => {
    const { meaning, items, fault } = entry;
    if (fault || !meaning?.isPlural || meaning.places.length < 2 || !items.length) return entry;
    const first = firstLists.get(meaning.places[0]) ?? meaning;
    firstLists.set(meaning.places[0], first);
    // The entries of one list share their label's meaning.
    return first === meaning ? entry : { ...entry, doubt: IN_SECOND_LIST };
  });
}

export function withDoubtsOfWhose(
  entries: readonly Entry[],
  unread: readonly Line[],
  vocabulary: Vocabulary,
): Entry[] {
  return inSecondLists(underGeneralWords(underOthersTitles(entries, unread), vocabulary));
}
