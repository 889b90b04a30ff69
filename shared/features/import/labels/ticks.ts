/** Of a form's options, only those that are ticked are answers. */
import type { Entry } from "./parts.ts";

export const [TICKED, EMPTY] = ["☒", "☐"];
export const NOT_TICKED = "has no tick";
const EITHER_SIDE = "may be the option on the other side of its tick";
/** A check mark that does not open an answer is a box only among other boxes. */
const TICKED_SIGN = /[☑☒🗹🗷⊠]\ufe0f?|\[[xX✓✔]\](?![(\w])|(?<=^|: )[✓✔✅]\ufe0f?/gu;
const EMPTY_SIGN = /[☐⬜]\ufe0f?|\[ \](?!\()/gu;
const CHECK_MARK = /[✓✔✅]\ufe0f?/gu;
const BOX = /[☐☒]/;
/** As in "2 [x] 4". */
const LONE_BOX = /^[^☐☒]*[^\s☐☒:?=–—-] ?[☐☒][^☐☒]+$/;
const LAST_CHECK_MARK = /[✓✔✅]\ufe0f?$/u;

/** With one sign for every ticked box, and one for every empty one. */
export function withPlainBoxes(text: string): string {
  const plain = text.replace(TICKED_SIGN, TICKED).replace(EMPTY_SIGN, EMPTY);
  if (!BOX.test(plain)) return text;
  // Word's square bullet is an empty box only beside a ticked one.
  const all = plain.replace(CHECK_MARK, TICKED).replaceAll("□", EMPTY);
  return LONE_BOX.test(all) ? text : all;
}

export function hasBox(text: string): boolean {
  return BOX.test(text);
}

export function isBox({ text }: { text: string }): boolean {
  return text === TICKED || text === EMPTY;
}

export function opensWithBox(text: string): boolean {
  return BOX.test(text.slice(0, 1));
}

/** "☐ Retail ☒ Trades" or "Retail ☐ Trades ☒", each option with its box. */
function optionsIn(text: string): string[] {
  const boxesFollow = !opensWithBox(text) && BOX.test(text.slice(-1));
  return text.split(boxesFollow ? /(?<=[☐☒])/ : /(?=[☐☒])/);
}

/** Among several lines, a check mark after one picks it. */
function withLastChecks(lines: string[]): string[] {
  return lines.length > 1 ? lines.map((line) => line.replace(LAST_CHECK_MARK, TICKED)) : lines;
}

function wordsOf(option: string): string {
  return option.replace(BOX, "").trim().replace(/^[,;|/] ?| ?[,;|/]$/g, "");
}

/** The entry with its ticked options, and another with the rest. */
function parted(entry: Entry): Entry[] {
  if (entry.label.startsWith(EMPTY)) return [{ ...entry, fault: NOT_TICKED }];
  const [lines, items] = [entry.paragraphs, entry.items].map(withLastChecks);
  const [areLines, areItems] = [lines.some(hasBox), items.some(hasBox)];
  if (!areLines && !areItems) return [entry];
  const texts = [...areLines ? lines : [], ...areItems ? items : []];
  const options = texts.flatMap(optionsIn);
  const isUnclear = texts.some((text) =>
    hasBox(text) && !opensWithBox(text) && !hasBox(text.slice(-1))
  );
  const having = (isTicked: boolean): string[] =>
    options.filter((option) => option.includes(TICKED) === isTicked).map(wordsOf)
      .filter((words) => words);
  const [ticked, others] = [having(true), having(false)];
  // "Method: ☒ Dry Dock" has no list.
  const isOne = areLines && options.length === 1;
  const own = {
    ...entry,
    doubt: isUnclear ? EITHER_SIDE : entry.doubt,
    paragraphs: isOne ? ticked : areLines ? [] : entry.paragraphs,
    items: [...isOne ? [] : ticked, ...areItems ? [] : entry.items],
  };
  if (others.length === 0) return [own];
  return [own, { ...entry, paragraphs: [], items: others, fault: NOT_TICKED }];
}

export function onlyTicked(entries: readonly Entry[]): Entry[] {
  return entries.flatMap(parted);
}
