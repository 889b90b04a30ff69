/** The closing checklist, which every export in Markdown, Word or HTML has, and no one else writes. */
import type { CanvasDefinition } from "../../../definition/definition.ts";
import { CHECKLIST_TITLE } from "../../../definition/headings.ts";
import { replacePlaceholders } from "../../../definition/placeholders.ts";
import { nameIn } from "../names.ts";
import { looksLikeHeading, type NamedLine } from "./named_lines.ts";

const WORD = /[\p{L}\p{M}\p{N}]+/gu;
/** Between two words there may be punctuation, its escapes, or a line's end. */
const BETWEEN_WORDS = "[^A-Za-z0-9]{1,12}";
/** Fewer words than this could be anybody's. */
const TELLING_WORDS = 5;
/** How many lines of a narrow page an item may be wrapped over. */
const LINES_AN_ITEM = 8;

function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** An item's longest run of words that no answer changes. */
function fixedWords(item: string): string[] {
  return replacePlaceholders(item, () => "\0").split("\0").map(wordsOf)
    .reduce((longest, words) => words.length > longest.length ? words : longest);
}

const knownPatterns = new WeakMap<CanvasDefinition, RegExp[]>();

function itemPatterns(definition: CanvasDefinition): RegExp[] {
  const patterns = knownPatterns.get(definition) ?? definition.checklist.map(fixedWords)
    .filter((words, at, all) => words.length >= TELLING_WORDS || at === all.length - 1)
    .map((words) => new RegExp(words.join(BETWEEN_WORDS)));
  knownPatterns.set(definition, patterns);
  return patterns;
}

const TITLE = new RegExp(CHECKLIST_TITLE, "i");

/** It takes two items, or one and the heading: notes may quote one, or have that heading. */
export function hasChecklist(definition: CanvasDefinition, text: string): boolean {
  const patterns = itemPatterns(definition);
  const found = patterns.filter((pattern) => pattern.test(text)).length;
  return found >= Math.min(2, patterns.length) || (found > 0 && TITLE.test(text));
}

export interface Checklist {
  start: number;
  /** The line after its last. */
  end: number;
  /** Items that the owner put in. */
  added: NamedLine[];
}

/** Where what is left of the checklist stands. */
export function findChecklist(
  definition: CanvasDefinition,
  lines: readonly NamedLine[],
): Checklist | undefined {
  const patterns = itemPatterns(definition);
  const items = definition.checklist.map((item) => wordsOf(replacePlaceholders(item, () => "")));
  const openings = definition.checklist.map((item) => item.split("{", 1)[0].slice(0, 24))
    .filter((opening) => opening.length > 3);
  const isOurs = ({ text }: NamedLine): boolean => patterns.some((pattern) => pattern.test(text));
  const opensItem = (line: NamedLine): boolean =>
    isOurs(line) || openings.some((opening) => (line.item ?? line.text).startsWith(opening));
  const isWrappedEnd = (line?: NamedLine): boolean => {
    if (!line || line.level || line.item !== undefined || line.text.length > 200) return false;
    const words = wordsOf(line.text).join(" ");
    return items.some((item) => ` ${item.join(" ")}`.endsWith(` ${words}`));
  };

  const title = nameIn(CHECKLIST_TITLE);
  const heading = lines.findLastIndex(({ name, level }, at) =>
    name === title && (level || !lines[at - 1]?.isLabel)
  );
  const anchor = heading >= 0 ? heading : lines.findLastIndex(isOurs);
  if (anchor < 0) return undefined;

  let [start, last] = [anchor, anchor];
  for (let at = anchor + 1; at < lines.length && at <= last + LINES_AN_ITEM; at++) {
    if (lines[at].level) break;
    if (opensItem(lines[at]) || isWrappedEnd(lines[at])) last = at;
  }
  if (heading < 0) {
    for (let at = anchor - 1; at > 0 && at >= start - LINES_AN_ITEM; at--) {
      if (lines[at].level || lines[at - 1].isLabel) break;
      if (opensItem(lines[at])) start = at;
    }
    const above = lines[start - 1];
    const isRenamed = start > 1 && !above.isLabel &&
      (above.level || (looksLikeHeading(above) && !lines[start - 2].isLabel));
    if (isRenamed) start--;
  }
  const added = lines.slice(start + 1, last + 1)
    .filter((line) => (line.item !== undefined || line.isRow) && !opensItem(line));
  return { start, end: last + 1, added };
}
