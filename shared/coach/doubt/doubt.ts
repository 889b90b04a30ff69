/**
 * Whether a message may be something other than an answer. Its shape sets how much evidence that
 * takes, and its traits' fitted weights are the evidence.
 */
import { wordsOf } from "../../base/text/words.ts";
import type { Place } from "../../definition/places.ts";
import { nameKindOf } from "../reading/answers.ts";
import { traitsOf } from "./traits.ts";
import table from "./weights.json" with { type: "json" };

/** "Late invoices?" is an unsure answer. A longer question is a question. */
const LONGEST_GUESS = 3;
/** In characters. A longer message is an answer, unless a few words were asked for. */
const LONGEST_ASIDE = 1000;

/** The signs that a message is said to the coach, and is not about the business. */
const SIGNS_OF_TALK = [
  ...["question", "asks", "orders", "points", "speaks_of_talk", "THINK", "CRY", "ABROAD"],
  ...["WH", "BE", "BUT"].map((wordClass) => `opens ${wordClass}`),
  ...["last breaks_off", "trails_off", "no_letters", "address", "unspeakable"],
  ...["others", "short", "proper_noun", "list"]
    .flatMap((kind) => [`${kind}: speaks_of_self`, `${kind}: YOU`]),
];
const FAINT_SIGNS = ["I", "YOU", "THIS", "TALK", "WHILE", "NOT", "STEER"];
const NOT_ONLY_OF_OTHERS = ["I", "YOU", "question", "last breaks_off"];

/** The log-odds above which a message is asked about. A plain statement is given the most trust. */
const LIMITS = { talk: -1.1, faint: -0.4, few_words: 0.5, statement: 1.5 };
const CAUTION_TO_REPLACE = 1;

let weights: Map<string, number> | undefined;

/**
 * The file has each weight in tenths, with its traits in order. To keep the bundle small, a trait
 * starts with a digit: how many characters it shares with the one before. `deno task doubt --fit`
 * writes it.
 */
function readWeights(): Map<string, number> {
  const read = new Map<string, number>();
  for (const [tenths, traits] of Object.entries(table)) {
    let trait = "";
    for (const packed of traits.split("|")) {
      trait = trait.slice(0, Number(packed[0])) + packed.slice(1);
      read.set(trait, Number(tenths) / 10);
    }
  }
  return read;
}

function limitFor(traits: Map<string, number>, length: number): number {
  const has = (trait: string): boolean => traits.has(trait);
  if (has("speaks_of_others") && !NOT_ONLY_OF_OTHERS.some(has)) return LIMITS.statement;
  if (SIGNS_OF_TALK.some(has)) return LIMITS.talk;
  if (FAINT_SIGNS.some(has)) return LIMITS.faint;
  return length <= LONGEST_GUESS ? LIMITS.few_words : LIMITS.statement;
}

/** `replaces` says that the message would take an answer's place, so less evidence will do. */
export function isDoubtful(place: Place, message: string, replaces = false): boolean {
  if (message.length > LONGEST_ASIDE) return nameKindOf(place.field) !== undefined;
  const traits = traitsOf(place, message);
  const { length } = wordsOf(message);
  const asks = traits.has("ends_in_question") && length > LONGEST_GUESS &&
    !place.field.mayBeQuestion && !traits.has("lines 3");
  if (asks || traits.has("no_words")) return true;
  weights ??= readWeights();
  let doubt = 0;
  for (const [trait, strength] of traits) doubt += strength * (weights.get(trait) ?? 0);
  return doubt > limitFor(traits, length) - (replaces ? CAUTION_TO_REPLACE : 0);
}
