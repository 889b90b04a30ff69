/** Gathers glyphs into lines. A wide gap or a rule ends one, so each lies in one column or cell. */
import { inReadingOrder } from "./direction.ts";
import type { Box, Drawing, Glyph } from "./drawing.ts";
import { UNSPACED } from "./wording.ts";

export interface Line {
  text: string;
  left: number;
  right: number;
  /** Its baseline. */
  y: number;
  size: number;
  isBold: boolean;
  isRightToLeft: boolean;
  /** When the page draws it. */
  turn: number;
  /** The width of its first word, which did not fit on the line before if that one wrapped. */
  firstWord: number;
  /** It starts where cells above or below it do. */
  startsCell?: boolean;
  /** A form field's value ends it. */
  isFilledIn?: boolean;
  /** The page is tagged, and its tags leave this out. */
  isUntagged?: boolean;
}

/** Glyphs that were drawn one after the other, side by side. */
interface Run {
  glyphs: Glyph[];
  left: number;
  right: number;
  y: number;
  size: number;
  turn: number;
  startsCell: boolean;
}

export interface Surroundings extends Pick<Drawing, "rules" | "dots"> {
  isRightToLeft: boolean;
  /** Then the gap after a label may hold a field. */
  hasFields: boolean;
}

// Distances are in ems.
const WORD_GAP = 0.13;
const COLUMN_GAP = 0.9;
/** Justified text stretches its spaces. */
const WIDEST_STRETCH = 6;
const WIDEST_SPACE = 1.5;
const MARKER_GAP = 4;

const MARKER = /^(?:[•·▪■◦○‣●➢✓✔×✗*–—-]|\(?(?:\d{1,3}|[a-z])[.)])$/u;
const RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export function most(numbers: readonly number[]): number {
  return numbers.reduce((top, number) => Math.max(top, number), -Infinity);
}

export function least(numbers: readonly number[]): number {
  return numbers.reduce((low, number) => Math.min(low, number), Infinity);
}

export function median(numbers: readonly number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** Those that share a baseline, from the top and from the left. */
export function rowsOf<Item extends Pick<Line, "y" | "size" | "left">>(
  items: readonly Item[],
): Item[][] {
  const rows: Item[][] = [];
  for (const item of items.toSorted((a, b) => a.y - b.y)) {
    const row = rows.at(-1);
    if (row && item.y - row[0].y < 0.4 * Math.min(item.size, row[0].size)) row.push(item);
    else rows.push([item]);
  }
  return rows.map((row) => row.sort((a, b) => a.left - b.left));
}

export function isUpright(rule: Box): boolean {
  return rule.bottom - rule.top > rule.right - rule.left;
}

function isRuled(from: number, to: number, y: number, uprights: readonly Box[]): boolean {
  return to - from > 1 &&
    uprights.some((rule) =>
      rule.left >= from && rule.left <= to && rule.top < y && rule.bottom > y
    );
}

/** Words and spaces. */
function runsOf(glyphs: readonly Glyph[], stops: ReadonlySet<number>): Run[] {
  const runs: Run[] = [];
  let turn = 0;
  for (const glyph of glyphs) {
    const { x, width, size, text } = glyph;
    const run = runs.at(-1);
    const em = Math.max(size, run?.size ?? 0);
    const isLevel = run && Math.abs(glyph.y - run.y) < 0.6 * em;
    // An accent steps back over its letter, and some programs draw from the right.
    const touches = isLevel && x - run.right < WORD_GAP * em &&
      (x > run.right - 1.2 * em || Math.abs(x + width - run.left) < WORD_GAP * em);
    // A cell's text may run right up to the next cell's, or into it.
    const startsCell = stops.has(stopAt(x)) && !!run && Math.abs(x - run.right) > 0.05 &&
      !isSpace(run) && !/\p{Ll}/u.test(text);
    if (touches && text !== " " && !isSpace(run) && !startsCell) {
      run.glyphs.push(glyph);
      [run.left, run.right] = [Math.min(run.left, x), Math.max(run.right, x + width)];
      if (size > run.size) Object.assign(run, { size, y: glyph.y });
    } else {
      // What is raised or lowered stays on its neighbour's line.
      const isBeside = isLevel && Math.abs(x - run.right) < 0.5 * em;
      const y = isBeside && size < run.size ? run.y : glyph.y;
      runs.push({ glyphs: [glyph], left: x, right: x + width, y, size, turn, startsCell });
    }
    if (text !== " ") turn++;
  }
  return runs;
}

function stopAt(x: number): number {
  return Math.round(x * 50);
}

/** Where words start after a gap, and one after a wide gap, as a column's cells do. */
function stopsOf(glyphs: readonly Glyph[]): Set<number> {
  const starts = glyphs.map(({ x, y, size }, at) => {
    const before = glyphs[at - 1];
    return { stop: stopAt(x), gap: before?.y === y ? (x - before.x - before.width) / size : 0 };
  }).filter(({ gap }) => gap > COLUMN_GAP / 2);
  return new Set(
    [...Map.groupBy(starts, ({ stop }) => stop)]
      .filter(([, own]) => own.length > 1 && own.some(({ gap }) => gap > COLUMN_GAP))
      .map(([stop]) => stop),
  );
}

function isSpace({ glyphs }: Run): boolean {
  return glyphs[0].text === " ";
}

function shortText({ glyphs }: Run): string {
  return glyphs.length > 60 ? "" : glyphs.map(({ text }) => text).join("").trim();
}

/** What parts a word from the one on its left. */
interface Gap {
  before: Run;
  word: Run;
  spaces: Run[];
  ems: number;
  /** The two were drawn one after the other. */
  isInTurn: boolean;
}

function gapsOf(row: readonly Run[]): Gap[] {
  const gaps: Gap[] = [];
  let spaces: Run[] = [];
  for (const word of row) {
    if (isSpace(word)) {
      spaces.push(word);
      continue;
    }
    const before = gaps.at(-1)?.word ?? word;
    const isInTurn = before.turn + before.glyphs.length === word.turn ||
      word.turn + word.glyphs.length === before.turn;
    const ems = (word.left - before.right) / Math.max(word.size, before.size);
    gaps.push({ before, word, spaces, ems, isInTurn });
    spaces = [];
  }
  return gaps;
}

/** Where a page draws its spaces, a gap with none in it is a cell's edge, however narrow. */
function isWithinLine(gaps: readonly Gap[], at: number, drawsSpaces: boolean): boolean {
  const { before, word, spaces, ems, isInTurn } = gaps[at];
  if (word.startsCell) return false;
  // Text that spills over the next cell's lies across it, and the two must not be shuffled.
  if (ems < WORD_GAP) return ems > -1;
  if (!isInTurn) return ems < 0.4 && (spaces.length > 0 || !drawsSpaces);
  const isJustified = [gaps[at - 1], gaps[at + 1]].some((other) =>
    other?.isInTurn && other.spaces.length === spaces.length && Math.abs(other.ems - ems) < 0.03
  );
  if (spaces.length > 0) return ems < (isJustified ? WIDEST_STRETCH : WIDEST_SPACE);
  const mayBeSpaced = !drawsSpaces || isJustified ||
    [before, word].some((run) => run.glyphs.length === 1 || UNSPACED.test(run.glyphs[0].text));
  return mayBeSpaced && ems < COLUMN_GAP;
}

/** Joins a row's words into lines, a bullet to its item, and "Label:" to the value drawn next. */
function joined(
  row: readonly Run[],
  uprights: readonly Box[],
  drawsSpaces: boolean,
  hasFields: boolean,
): Run[] {
  const lines: Run[] = [];
  const gaps = gapsOf(row);
  for (const [at, { before, word, spaces, ems, isInTurn }] of gaps.entries()) {
    const line = lines.at(-1);
    const belongs = line && (isWithinLine(gaps, at, drawsSpaces) ||
      ems < MARKER_GAP && ems > 0 && (MARKER.test(shortText(line)) ||
          at === gaps.length - 1 && /^(?:[•●▪]|\.\d+)$/.test(shortText(word))) ||
      isInTurn && !hasFields && /[:：]$/.test(shortText(line)) && !/[:：]$/.test(shortText(word)));
    if (
      !belongs ||
      ems > WORD_GAP && isRuled(before.right, word.left, word.y - word.size / 3, uprights)
    ) {
      lines.push({ ...word, glyphs: [...word.glyphs] });
      continue;
    }
    for (const glyph of [...spaces, word].flatMap(({ glyphs }) => glyphs)) line.glyphs.push(glyph);
    line.right = Math.max(line.right, word.right);
    line.turn = Math.min(line.turn, word.turn);
  }
  return lines;
}

/** In ems, the room that is added after each letter of a text that is set wide. */
function trackingOf(letters: readonly Glyph[]): number {
  const gaps = letters.slice(1).map(({ x, size }, at) =>
    (x - letters[at].x - letters[at].width) / size
  );
  return gaps.length < 2
    ? 0
    : Math.min(Math.max(gaps.sort((a, b) => a - b)[(gaps.length - 1) >> 1], 0), 0.6);
}

/** Puts each accent or vowel sign with the letter that it is drawn on, and sorts from the left. */
function clustersOf(glyphs: readonly Glyph[]): Glyph[] {
  const isSign = ({ text, width, size }: Glyph): boolean =>
    /^\p{M}+$/u.test(text) && (width < size / 20 || /\p{Mn}/u.test(text));
  const letters = glyphs.filter((glyph) => glyph.text && !isSign(glyph))
    .map((glyph) => ({ ...glyph })).sort((a, b) => a.x - b.x);
  let at = 0;
  for (const sign of glyphs.filter(isSign).sort((a, b) => a.x - b.x)) {
    // Hebrew's and Arabic's are drawn from their letter's left edge, and others from its right.
    const reach = sign.x + sign.size * (/[\u0590-\u08ff]/.test(sign.text) ? 0.1 : -0.1);
    while (letters[at + 1]?.x <= reach) at++;
    if (letters[at]) letters[at].text += sign.text;
  }
  return letters;
}

function lineOf(run: Run, { dots, isRightToLeft: isUsual }: Surroundings): Line {
  const inked = run.glyphs.filter(({ text }) => text !== " ");
  const size = median(inked.map((glyph) => glyph.size));
  const y = median(inked.map((glyph) => glyph.y));
  const seen: string[] = [];
  const words: { left: number; right: number }[] = [];
  let hasSpace = false;
  const letters = clustersOf(run.glyphs);
  const tracking = trackingOf(letters);
  for (const glyph of letters) {
    if (glyph.text === " ") {
      hasSpace = true;
      continue;
    }
    const word = words.at(-1);
    const isUnspaced = UNSPACED.test(glyph.text);
    const widest = isUnspaced && UNSPACED.test(seen.at(-1) ?? "") ? 0.6 : WORD_GAP + tracking;
    const isApart = word && (hasSpace || glyph.x - word.right > widest * glyph.size);
    if (isApart) seen.push(" ");
    if (!word || isApart || isUnspaced) words.push({ left: glyph.x, right: glyph.x + glyph.width });
    else word.right = Math.max(word.right, glyph.x + glyph.width);
    // A footnote's mark is no part of the figure before it.
    const isRaised = glyph.size < 0.85 * size && y - glyph.y > 0.15 * size;
    seen.push(isRaised ? glyph.text.replace(/\d/g, (digit) => RAISED_DIGITS[+digit]) : glyph.text);
    hasSpace = false;
  }
  const { text, isRightToLeft } = inReadingOrder(seen, isUsual);
  const first = words.at(isRightToLeft ? -1 : 0) ?? run;
  const dot = dots.find(({ left, right, top, bottom }) => {
    const gap = isRightToLeft ? left - run.right : run.left - right;
    return gap > 0 && gap < 1.5 * size && top > y - size && bottom < y + 1 &&
      bottom - top < size / 2;
  });
  return {
    text: `${dot ? "• " : ""}${text.normalize("NFC")}`,
    left: Math.min(run.left, dot?.left ?? Infinity),
    right: Math.max(run.right, dot?.right ?? -Infinity),
    y,
    size,
    isBold: inked.every(({ isBold }) => isBold),
    isRightToLeft,
    turn: run.turn,
    startsCell: run.startsCell,
    firstWord: first.right - first.left,
  };
}

export function linesOf(glyphs: readonly Glyph[], around: Surroundings): Line[] {
  const uprights = around.rules.filter(isUpright);
  const drawsSpaces = glyphs.filter(({ text }) => text === " ").length > glyphs.length / 30;
  return rowsOf(runsOf(glyphs, stopsOf(glyphs))).flatMap((row) =>
    joined(row, uprights, drawsSpaces, around.hasFields)
  )
    .map((run) => lineOf(run, around)).filter(({ text }) => text);
}
