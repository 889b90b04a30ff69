/** Whether a field keeps a fact that may have been reworded. Code cannot see meaning, and says so. */
import { type FieldValue, isFilled, valueText } from "../../shared/definition/values.ts";
import type { Fact } from "./business.ts";
import { FIELDS, splitKey } from "./examined_fields.ts";
import { amountsIn, currenciesIn } from "./figures.ts";
import { holds, mixesIn, prefixesOf, prefixOf, wordsAndNumbers } from "./matching.ts";
import type { Scenario } from "./scenarios.ts";

/** `doubtful`: nothing is known to be wrong, and too few words are shared to call it right. */
export type FactMatch = "kept" | "doubtful" | "lost";

/** The likeness from which two texts are taken to be about the same thing. */
export const ALIKE = 0.4;
/** A fact this short, such as a symptom, may well be named in its neighbour's sentence. */
const LABEL_WORDS = 3;
const DATE =
  /day$|^(?:January|February|March|April|May|June|July|August|(?:Septem|Octo|Novem|Decem)ber)$/;

function wordsOf(value: FieldValue): Set<string> {
  const words = prefixesOf(value).filter((prefix) => /^\D./.test(prefix));
  return new Set([...words, ...amountsIn(valueText(value))]);
}

/** The share of their words that two texts have in common, from 0 to 1. */
export function likeness(first: FieldValue, second: FieldValue): number {
  const [ours, theirs] = [wordsOf(first), wordsOf(second)];
  return 2 * ours.intersection(theirs).size / Math.max(ours.size + theirs.size, 1);
}

function unaccented(word: string): string {
  return prefixOf(word.normalize("NFD").replace(/\p{M}/gu, ""));
}

function dropsName(text: string, fact: Fact): boolean {
  // A title is in capitals without naming anything.
  if (FIELDS.get(fact.place)?.words) return false;
  const present = new Set(wordsAndNumbers(text).map(unaccented));
  return valueText(fact.value).split(/[.!?:;\n]/).flatMap((clause) =>
    wordsAndNumbers(clause).slice(1)
  )
    .some((word) => /^\p{Lu}./u.test(word) && !DATE.test(word) && !present.has(unaccented(word)));
}

function matchOfDetails(text: string, fact: Fact, translated: boolean): FactMatch {
  const said = valueText(fact.value);
  const [amounts, currencies] = [amountsIn(said), currenciesIn(said)];
  const missing = amounts.filter((amount) => !amountsIn(text).includes(amount));
  if (missing.length > 0 && missing.length === amounts.length) return "lost";
  if (currencies.length > 0 && currenciesIn(text).some((sign) => !currencies.includes(sign))) {
    return "lost";
  }
  // Other languages spell names, and use capitals, in their own way.
  if (dropsName(text, fact)) return translated ? "doubtful" : "lost";
  // "Four nights out of seven" may have become "four nights a week".
  return missing.length > 0 ? "doubtful" : "kept";
}

function matchOfWords(value: FieldValue, fact: Fact, { business, story }: Scenario): FactMatch {
  const { facts } = story[splitKey(fact.place)[0]];
  if (holds(value, fact, facts)) return "kept";
  if (FIELDS.get(fact.place)?.names) return "lost";
  if (Array.isArray(fact.value) && [value].flat().length < fact.value.length) return "lost";
  const mixed = facts.filter((other) =>
    other.place !== fact.place && mixesIn(value, other, fact.value)
  );
  if (mixed.length > 1 || mixed.some((other) => prefixesOf(other.value).length > LABEL_WORDS)) {
    return "lost";
  }
  const sheet = [business.paragraphs, ...Object.values(business.translations)]
    .flatMap((telling) => Object.values(telling)).flatMap((paragraph) => paragraph.facts);
  // The sheet has each fact in every language. An answer that was taken back is a rival.
  const isFromSheet = facts.some((listed) => listed.value === fact.value);
  const own = isFromSheet ? sheet.filter(({ place }) => place === fact.place) : [fact];
  const closest = (among: Fact[]): number =>
    Math.max(...among.map((each) => likeness(value, each.value)));
  const [ours, rival] = [closest(own), closest(sheet.filter((each) => !own.includes(each)))];
  if (ours >= ALIKE && ours > rival) return "kept";
  return rival >= 2 * ALIKE && rival > ours ? "lost" : "doubtful";
}

export function matchOf(value: FieldValue, fact: Fact, scenario: Scenario): FactMatch {
  if (!isFilled(value)) return "lost";
  const matches = [
    matchOfDetails(valueText(value), fact, scenario.behaviour.language !== undefined),
    matchOfWords(value, fact, scenario),
  ];
  return (["lost", "doubtful"] as const).find((match) => matches.includes(match)) ?? "kept";
}
