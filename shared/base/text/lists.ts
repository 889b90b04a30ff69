import { linesOf } from "./clean.ts";
import { spacedWords } from "./tokens.ts";
import { wordsOf } from "./words.ts";

const MARKER = /^(?:[-*+–—]\s+|[•·▪◦‣●]\s*|\(?\d{1,2}(?:[.):](?:\s+|(?=\p{L}))|、\s*))/u;
const INLINE_NUMBER = /(?:^|\s)\(?(\d{1,2})[.)]\s/g;
const ANNOUNCING = ["here", "these", "follows", "following", "steps"];
const NAMED_ITEM = /: | [-–—] /;

/** A list's item without a bullet or a number that was written before it. */
export function withoutMarker(item: string): string {
  return item.replace(MARKER, "");
}

/** "Here they are:" is not part of the list. Any other first line might be, so it is kept. */
function isLeadIn(line: string, name: string): boolean {
  return /^.{0,60}:$/.test(line) &&
    [...ANNOUNCING, name].some((words) => words && spacedWords(line).includes(spacedWords(words)));
}

function splitLines(lines: string[], name: string): string[] {
  if (!lines.some((line) => MARKER.test(line))) return lines;
  const items: string[] = [];
  for (const [index, line] of lines.entries()) {
    if (MARKER.test(line)) items.push(withoutMarker(line));
    else if (items.length > 0) items[items.length - 1] += ` ${line}`;
    else if (index > 0 || !isLeadIn(line, name)) items.push(line);
  }
  return items;
}

/** Puts each item of "1. a 2. b" or "• a • b" on a line of its own. */
function breakAtMarkers(line: string): string {
  const numbers = Array.from(line.matchAll(INLINE_NUMBER), (match) => Number(match[1]));
  const counts = numbers.length > 1 && numbers.every((number, at) => number === numbers[0] + at);
  return line.replace(counts ? INLINE_NUMBER : /•/g, "\n$&");
}

function splitShortItems(line: string): string[] {
  const partsAt = (separator: RegExp): string[] =>
    line.split(separator).map((part) => part.trim()).filter((part) => part);
  const within = (parts: string[], words: number): boolean =>
    parts.every((part) => wordsOf(part).length <= words);

  const clauses = partsAt(/[;；]/);
  if (clauses.length > 1) return within(clauses, 20) ? clauses : [line];
  // A comma is far more often part of one item than a break between two.
  const phrases = partsAt(/,(?!\d{3})|[，、،]/);
  const named = phrases.filter((phrase) => NAMED_ITEM.test(phrase)).length;
  const isList = named > 0
    ? named === phrases.length && within(phrases, 12)
    : within(phrases, phrases.length > 2 ? 6 : 2) && !/, (so|which|because) /i.test(line);
  return isList ? phrases : [line];
}

/** The items of a list, however it was typed. `name` is what the list is called. */
export function splitList(text: string, name = ""): string[] {
  const given = linesOf(text);
  const lines = given.length === 1 ? linesOf(breakAtMarkers(given[0])) : given;
  const items = lines.length !== 1 || MARKER.test(lines[0])
    ? splitLines(lines, name)
    : splitShortItems(lines[0]).map((item, at) => at > 0 ? item.replace(/^and /, "") : item);
  return items.map((item) => item.replace(/[;,]$/, "").trim()).filter((item) => item);
}
