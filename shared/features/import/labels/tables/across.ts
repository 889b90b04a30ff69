/** A table whose labels run across its top, and perhaps down its side as well. */
import type { Entry } from "../parts.ts";
import { EMPTY, isBox, NOT_TICKED, TICKED } from "../ticks.ts";
import { needsSection } from "../vocabulary.ts";
import { NUMBER_COLUMN, ONE_OUTSIDER, OTHER_SUBJECT, TOTAL_ROW } from "../wording.ts";
import {
  answer,
  type Cell,
  type Cells,
  heading,
  isField,
  isLabel,
  isRowNumber,
  isSection,
} from "./cells.ts";

/** Whether a row's labels are for the cells below them, and not beside them. */
export function isHeader(cells: Cells, below: Cells = [], isFirst: boolean): boolean {
  const known = cells.filter(({ meaning }) => meaning);
  if (known.length === 0 || cells.length < 2) return false;
  const isColonLed = /[:：]$/.test(cells[0].text) && !/[:：]$/.test(cells[1].text);
  const labelsBelow = new Map(below.filter(isLabel).map((cell) => [cell.column, cell]));
  // "Pain" may stand over "Pain 1".
  const isStacked = known.some((cell) =>
    labelsBelow.has(cell.column) && (cell.meaning?.sections.length ?? 0) < 2
  );
  if (isColonLed || isStacked) return false;
  const labels = cells.filter(isLabel).length;
  if (labels === cells.length) return below.length > 0 || isFirst || labels > 2;
  if (known.length === 1 && below.some(isBox)) return known[0] === cells[0];
  if (known.length < 2 || below.length === 0) return false;
  // With some other headers, it shows in the row below: it has no labels, or they cross these.
  const crossing = [...labelsBelow.values()];
  return crossing.length === 0
    ? below.length > 1 || labels > 2
    : crossing.length === 1 && known.every((cell) => isField(cell) !== isField(crossing[0]));
}

function isName({ meaning }: Pick<Cell, "meaning">): boolean {
  return meaning?.places[0]?.field.names !== undefined;
}

/** "Name | Price" and "Name | Cost" head a price list. */
function isAboutOtherThings(header: Cells): boolean {
  const known = header.filter(({ meaning }) => meaning);
  if (ONE_OUTSIDER.test(header[0].key)) return true;
  return known.length < 3 &&
    ((known.some(isName) && known.some(({ meaning }) => needsSection(meaning))) ||
      header.some(({ key, meaning }) => !meaning && OTHER_SUBJECT.test(key) && !/^comp/.test(key)));
}

function hasSeveralNames(entries: readonly Entry[]): boolean {
  const named = Map.groupBy(
    entries.filter((entry) => isName(entry) && !entry.fault),
    ({ label }) => label,
  );
  return [...named.values()].some((each) =>
    new Set(each.flatMap(({ paragraphs }) => paragraphs.slice(0, 1))).size > 1
  );
}

/** The cell that says which pain a row is about comes before that pain's symptom and cost. */
function turnOf({ meaning }: Entry): number {
  if (meaning?.isImplied && meaning.sections.length > 1) return 0;
  return needsSection(meaning) ? 2 : 1;
}

/** `isInOrder` says that the columns' order tells which pain each is about. */
function rowEntries(headers: ReadonlyMap<number, Cell>, cells: Cells, isInOrder: boolean): Entry[] {
  const side = cells.find(({ column, meaning }) => {
    const over = headers.get(column)?.meaning;
    if (!meaning) return false;
    // The corner may say "Pain" over "Pain 1".
    if (over) return over.sections.length > 1 && meaning.isExact;
    return column === cells[0].column || meaning.isExact || needsSection(meaning);
  });
  const isCounter = (cell: Cell): boolean =>
    cell === cells[0] && isRowNumber(cell) &&
    NUMBER_COLUMN.test(headers.get(cell.column)?.text ?? "");
  const values = cells.filter((cell) => cell !== side && cell.text !== TICKED && !isCounter(cell));
  if (side && isField(side) && !isSection(side)) {
    return values.flatMap((value) => {
      const over = headers.get(value.column);
      return over?.meaning ? [heading(over), answer(side, value)] : [answer(over ?? side, value)];
    });
  }
  const answers = values.map((value) =>
    answer(headers.get(value.column) ?? { ...value, text: "", meaning: undefined }, value)
  );
  if (!isInOrder) answers.sort((first, second) => turnOf(first) - turnOf(second));
  return side ? [heading(side), ...answers] : answers;
}

/** A cost in a row that names no pain must not go to the pain of the row above. */
function withoutStrays(row: readonly Entry[]): Entry[] {
  const named = new Set(
    row.flatMap(({ meaning }) =>
      needsSection(meaning) ? [] : meaning?.places.map(({ section }) => section) ?? []
    ),
  );
  return row.map((entry) => {
    const places = needsSection(entry.meaning) ? entry.meaning?.places ?? [] : [];
    if (places.length === 0 || places.some(({ section }) => named.has(section))) return entry;
    return { ...entry, fault: `is in a row with no ${places[0].section.fields[0].label}` };
  });
}

/** Rows under a header, each about one business, or one of several like sections. */
export function acrossRows(header: Cells, rows: readonly Cells[]): Entry[] {
  const headers = new Map(header.map((cell) => [cell.column, cell]));
  const repeats = new Set(header.map(({ key }) => key)).size < header.length;
  const isInOrder = repeats || header.some((cell) => cell.meaning?.isExact && isSection(cell));
  const entries = rows.flatMap((cells) => {
    const row = rowEntries(headers, cells, isInOrder);
    if (TOTAL_ROW.test(cells[0].key)) return row.map((each) => ({ ...each, fault: "is a total" }));
    const has = (box: string): boolean => cells.some(({ text }) => text === box);
    if (has(EMPTY) && !has(TICKED)) return row.map((each) => ({ ...each, fault: NOT_TICKED }));
    return rows.length > 1 ? withoutStrays(row) : row;
  });
  let fault: string | undefined;
  if (rows.length === 0) fault = "heads a table with no rows";
  else if (isAboutOtherThings(header)) fault = "heads a table about something else";
  else if (hasSeveralNames(rows.length > 1 ? entries : [])) {
    fault =
      `heads ${rows.length} rows about different people or businesses: keep only your own row, and import it again`;
  }
  if (!fault) return entries;
  const paragraphs = [header.map(({ text }) => text).join(", ")];
  return [{ ...heading(header[0]), label: "", meaning: undefined, paragraphs, fault }];
}
