import { linesOf } from "./clean.ts";
import { sentencesOf } from "./sentences.ts";
import { spacedWords } from "./tokens.ts";
import { wordsOf } from "./words.ts";

export interface ListReading {
  items: string[];
  /** The other way to read a text whose breaks are unclear. */
  otherwise?: string[];
}

const MARKER =
  /^(?:[-*+–—]\s+|[-–—](?=\p{L})|\*(?=[^*]+$)|\(?[a-i]\)\s*|[a-i]\.\s+|[•·▪◦‣●]\s*|\(?\d{1,2}(?:[.):](?:\s+|(?=\p{L}))|、\s*))/u;
const INLINE_NUMBER = /(?:^|\s)\(?(\d{1,2})[.)]\s/g;
const ANNOUNCING = ["here", "these", "follows", "following", "steps"];
const LONGEST_NAME = 200;
const NAMED_ITEM = /: | [-–—] /;
const CLAUSE_START = /^(?:they|he|she|we|i|you|people|it)\b/i;
const GOES_ON = /^(?:so|but|which|because|as a result|that)\b/i;

/** A list's item without a bullet or a number that was written before it. */
export function withoutMarker(item: string): string {
  return item.replace(MARKER, "");
}

/** "Here they are:" is not part of the list. Any other first line might be, so it is kept. */
function isLeadIn(line: string, name: string): boolean {
  return /^.{0,60}:$/.test(line) &&
    [...ANNOUNCING, name].some((words) => words && spacedWords(line).includes(spacedWords(words)));
}

/** A short name with a sentence under it is one named item. Anything else was only wrapped. */
function continued(item: string, line: string): string {
  const isName = item.length <= LONGEST_NAME && /^\p{Lu}/u.test(line) &&
    /[\p{L}\p{N}]$/u.test(item) && within([item], 3);
  return `${item}${isName ? ":" : ""} ${line}`;
}

function splitLines(lines: string[], name: string): string[] {
  if (!lines.some((line) => MARKER.test(line))) {
    return lines.length > 1 && isLeadIn(lines[0], name) ? lines.slice(1) : lines;
  }
  const items: string[] = [];
  for (const [index, line] of lines.entries()) {
    if (MARKER.test(line)) items.push(withoutMarker(line));
    else if (items.length > 0) items.push(continued(items.pop() ?? "", line));
    else if (index > 0 || !isLeadIn(line, name)) items.push(line);
  }
  return items;
}

/** Puts each item of "1. a 2. b" or "• a • b" on a line of its own. */
export function breakAtMarkers(line: string): string {
  const numbers = Array.from(line.matchAll(INLINE_NUMBER), (match) => Number(match[1]));
  const counts = numbers.length > 1 && numbers.every((number, at) => number === numbers[0] + at);
  return line.replace(counts ? INLINE_NUMBER : /•/g, "\n$&");
}

function within(parts: readonly string[], words: number): boolean {
  return parts.every((part) => wordsOf(part).length <= words);
}

function partsAt(line: string, separator: RegExp): string[] {
  return line.split(separator).map((part) => part.trim()).filter((part) => part)
    .map((part, at) => at > 0 ? part.replace(/^and /, "") : part);
}

/** Sentences are items when they are built alike. "So they…" belongs to the one before it. */
function splitSentences(line: string): ListReading | undefined {
  const items: string[] = [];
  for (const sentence of sentencesOf(line)) {
    if (items.length > 0 && GOES_ON.test(sentence)) items[items.length - 1] += sentence;
    else items.push(sentence);
  }
  if (items.length < 2) return undefined;
  const openings = new Set(items.map((item) => wordsOf(item)[0]?.toLowerCase()));
  const areAlike = items.every((item) => NAMED_ITEM.test(item)) ||
    (items.length > 2 && (openings.size === 1 || within(items, 4)));
  if (areAlike) return { items };
  return items.length > 2 ? { items, otherwise: [line] } : { items: [line], otherwise: items };
}

/** A comma is far more often part of one item than a break between two. */
function splitPhrases(line: string): ListReading {
  const whole = { items: [line] };
  const phrases = partsAt(line, /(?<!\d),|,(?!\d)|[，、،]/);
  const named = phrases.filter((phrase) => NAMED_ITEM.test(phrase)).length;
  if (named > 0) {
    return named === phrases.length && within(phrases, 12) ? { items: phrases } : whole;
  }
  // In "They ignore rent, wages and tax", the commas part what one clause speaks of.
  const isOneClause = CLAUSE_START.test(line) && !phrases.every((each) => CLAUSE_START.test(each));
  if (isOneClause || phrases.some((phrase) => GOES_ON.test(phrase))) return whole;
  const lastTwo = phrases.length > 1 ? phrases[phrases.length - 1].split(" and ") : [];
  if (lastTwo.length === 2 && !/, and /.test(line)) {
    const split = [...phrases.slice(0, -1), ...lastTwo];
    const longest = Math.max(...phrases.slice(0, -1).map((phrase) => wordsOf(phrase).length));
    return longest <= 3 && within(lastTwo, longest)
      ? { items: split }
      : { ...whole, otherwise: split };
  }
  if (phrases.length < 3) return within(phrases, 2) ? { items: phrases } : whole;
  const [first, ...others] = phrases.map((phrase) => wordsOf(phrase).length);
  const areAlike = within(phrases, 6) && first <= Math.max(...others);
  return areAlike ? { items: phrases } : { ...whole, otherwise: phrases };
}

function splitLine(line: string): ListReading {
  const stages = partsAt(line, / (?:-?>|→|\/) /);
  if (stages.length > 2 && within(stages, 6)) return { items: stages };
  const clauses = partsAt(line, /[;；]/);
  const isOneNamed = NAMED_ITEM.test(line) && !clauses.slice(1).some((one) => NAMED_ITEM.test(one));
  if (clauses.length > 1) return { items: within(clauses, 20) && !isOneNamed ? clauses : [line] };
  return splitSentences(line) ?? splitPhrases(line);
}

function tidied(items: readonly string[]): string[] {
  return items.map((item) => item.trim().replace(/[;,]$/, "").trim()).filter((item) => item);
}

/** The items of a list, however it was typed. `name` is what the list is called. */
export function readList(text: string, name = ""): ListReading {
  const given = linesOf(text);
  const lines = given.length === 1 ? linesOf(breakAtMarkers(given[0])) : given;
  const { items, otherwise }: ListReading = lines.length !== 1 || MARKER.test(lines[0])
    ? { items: splitLines(lines, name) }
    : splitLine(lines[0]);
  return { items: tidied(items), ...otherwise && { otherwise: tidied(otherwise) } };
}

/** The likelier reading, for callers that cannot ask. */
export function splitList(text: string, name = ""): string[] {
  return readList(text, name).items;
}

const ONLY_A_BULLET = /^[•·▪◦‣●]/;

export function isMarked(line: string): boolean {
  return withoutMarker(line) !== line;
}

/** A dash or a number that only one line has may be its text. A bullet never is. */
export function withoutMarkers(lines: string[]): string[] {
  const isList = lines.filter(isMarked).length > 1;
  return lines.map((line) => isList || ONLY_A_BULLET.test(line) ? withoutMarker(line) : line);
}
