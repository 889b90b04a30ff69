/** The shape of a message, as named traits. Each may speak for or against its being an answer. */
import { linesOf } from "../../base/text/clean.ts";
import { stemsOf } from "../../base/text/stems.ts";
import type { Place } from "../../definition/places.ts";
import { isLabel } from "../reading/answers.ts";
import { plainWords } from "../reading/plain_words.ts";
import { classOf, type WordClass } from "./word_classes.ts";

/** What a message is shows in its opening, and reading no further bounds the work. */
const READ_CHARACTERS = 400;
/** Past this many words, what was given for a label is read as a sentence. */
const LONGEST_LABEL = 4;
const SHAPE_STRENGTH = 0.6;
const WORDING_STRENGTH = 3.5;
const QUOTED = /["“][^"“”\n]+["”]/g;
const QUOTED_MARK = "\0";
const CLAUSE_BREAK = /[.,;:!?\n…。，！？]+(?!\d)| [-–—] /;

const MARKS: Record<string, RegExp> = {
  question: /[?？؟]/,
  ends_in_question: /[?？؟][^\p{L}\p{N}?？؟]*$/u,
  exclamation: /[!！]/,
  full_stop: /[^.]\.$/,
  trails_off: /(?:\.\.|…|[,:])$/,
  emoji: /\p{Extended_Pictographic}/u,
  money: /[\p{Sc}%]|\dk\b/u,
  no_letters: /^\P{L}*$/u,
  no_words: /^[^\p{L}\p{N}]*$/u,
  small_start: /^\p{Ll}/u,
  sign_start: /^[*/[(<]/,
  title_case: /^(?:\p{Lu}[\p{L}'’.-]*(?![\p{L}'’.-])\s*|[&\d]\s*)+$/u,
  inner_capital: /[\p{L},] \p{Lu}\p{Ll}/u,
  initials: /\p{Lu}{2}/u,
  hyphenated: /\p{L}-\p{L}/u,
  named_part: /\p{L}(?::| [-–—]) \p{L}/u,
  enumerates: /,[^,]+(?:,| and )/,
  unspeakable: /[bcdfghjklmnpqrstvwxz]{5}|asd|qwe/i,
  address: /https?:|www\.|\.(?:jpe?g|png|pdf|docx?)\b/i,
  other_script: /[^\P{L}\p{sc=Latin}]/u,
};

/** The kind of answer that is wanted, read from the definition so that it holds for any canvas. */
function kindOf({ section, field }: Place, length: number): string {
  if (field.names) return "proper_noun";
  if (field.items) return "list";
  if (field.mayBeQuestion) return "inner_voice";
  if (isLabel(field) && length <= LONGEST_LABEL) return "short";
  if (/\b(?:I|[Ww]e)\b.*\.$/.test(field.examples[0])) return "own_story";
  const asksOfOwner = /\byou\b/.test(field.question) && !/\bthe(?:y|ir)\b/.test(field.question);
  return asksOfOwner || Object.keys(section.drawsOn).length === 0 ? "own_work" : "others";
}

function pairsOf(parts: readonly string[]): string[] {
  return parts.slice(1).map((part, at) => `${parts[at]} ${part}`);
}

function bucket(count: number, bounds: readonly number[]): number {
  return bounds.findLast((bound) => count >= bound) ?? 0;
}

function clausesOf(text: string): string[][] {
  return text.split(CLAUSE_BREAK).map((clause) =>
    clause.split(QUOTED_MARK).flatMap((part, at) => [...at > 0 ? ['"'] : [], ...plainWords(part)])
  ).filter((words) => words.length > 0);
}

/** What one clause does, from the classes of its words. */
const MOVES: Record<string, RegExp> = {
  asks:
    /^(?:(?:CRY|AND|BUT) )*(?:(?:AUX|BE)(?: NOT)? (?:I|WE|YOU|THEY|THIS|THE)|WH(?: WORD)? (?:AUX|BE))\b/,
  orders: /^(?:(?:CRY|AND|BUT) )*STEER\b/,
  pleads_ignorance: /^(?:(?!THEY).)*\bNOT(?: \w+)? THINK\b/,
  speaks_of_self: /\bI\b(?! HEDGE)/,
  points: /^(?:(?:CRY|AND|BUT) )*THIS\b|\bTHIS TALK\b/,
  speaks_of_talk: /^(?!.*THEY).*\b(?:I|YOU|THIS)\b.*\bTALK\b/,
  speaks_of_others: /^(?:(?:CRY|AND|BUT|I|HEDGE) )*THEY\b/,
  breaks_off: /\b(?:THE|AND|BUT|WE)$/,
  names_a_thing: /^(?:(?:THE|WORD|NUMBER|PREP|AND|HEDGE)(?: |$))+$/,
};

function movesOf(clauses: readonly string[][]): string[] {
  const shapes = clauses.map((words) => words.map(classOf).join(" "));
  return Object.entries(MOVES).flatMap(([name, form]) => [
    ...shapes.some((shape) => form.test(shape)) ? [name] : [],
    ...form.test(shapes.at(-1) ?? "") ? [`last ${name}`] : [],
  ]);
}

function grammarOf(clauses: readonly string[][]): string[] {
  return clauses.flatMap((words) => {
    const classes: (WordClass | "^" | "$")[] = ["^", ...words.map(classOf), "$"];
    const pairs = pairsOf(classes);
    return [...pairs, ...pairs.slice(1).map((pair, at) => `${classes[at]} ${pair}`)];
  });
}

/** Each trait with its strength. The longer the message, the less any one word counts. */
export function traitsOf(place: Place, message: string): Map<string, number> {
  const whole = message.trim().slice(0, READ_CHARACTERS);
  // What stands in quotation marks is someone else's speech, whatever its shape.
  const text = whole.replace(QUOTED, QUOTED_MARK);
  const clauses = clausesOf(text);
  const words = clauses.flat();
  const classes = words.map(classOf);
  const content = words.filter((_, at) => ["WORD", "NUMBER", "QUOTE"].includes(classes[at]));
  const marked = text.replaceAll(QUOTED_MARK, "Q");
  const asked = stemsOf(place.field.question);
  const outline = [
    "any",
    ...Object.keys(MARKS).filter((name) => MARKS[name].test(marked)),
    `words ${bucket(words.length, [1, 2, 3, 4, 6, 9, 14, 22])}`,
    `content ${bucket(content.length, [1, 2, 3, 5, 8, 12])}`,
    `share ${Math.round(5 * content.length / (words.length || 1))}`,
    `lines ${bucket(linesOf(whole).length, [2, 3])}`,
    `echoes ${bucket(stemsOf(content.join(" ")).intersection(asked).size, [1, 2])}`,
    `opens ${classes[0]}`,
    `ends ${classes.at(-1)}`,
    ...classes,
    ...movesOf(clauses),
  ];
  const kind = kindOf(place, words.length);
  const shape = [...outline, ...outline.map((trait) => `${kind}: ${trait}`), ...grammarOf(clauses)];
  const wording = new Set([
    ...content.filter((word) => word.length > 4).map((word) => `-${word.slice(-3)}`),
    ...words.filter((_, at) => classes[at] !== "NUMBER").map((word) => `'${word}`),
    ...clauses.flatMap((clause) => pairsOf(["^", ...clause, "$"])).map((pair) => `'${pair}`),
  ]);
  const share = WORDING_STRENGTH / Math.sqrt(wording.size + 1);
  return new Map([
    ...shape.map((trait) => [trait, SHAPE_STRENGTH] as const),
    ...[...wording].map((trait) => [trait, share] as const),
  ]);
}
