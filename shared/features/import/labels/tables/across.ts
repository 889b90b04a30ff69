/** A table whose labels run across its top, and perhaps down its side as well. */
import type { Entry } from "../parts.ts";
import { OTHER_SUBJECT } from "../wording.ts";
import { answer, type Cells, heading, isField, isLabel, isSection, type Part } from "./cells.ts";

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
  if (known.length < 2 || below.length === 0) return false;
  // With some other headers, it shows in the row below: it has no labels, or they cross these.
  const crossing = [...labelsBelow.values()];
  return crossing.length === 0
    ? below.length > 1 || labels > 2
    : crossing.length === 1 && known.every((cell) => isField(cell) !== isField(crossing[0]));
}

/** Rows under a header, each about one business, or one of several like sections. */
export function acrossRows(header: Cells, rows: readonly Cells[]): Part[] {
  const headers = new Map(header.map((cell) => [cell.column, cell]));
  const hasSections = header.some((cell) => cell.meaning?.isExact && isSection(cell));
  const repeats = new Set(header.map(({ key }) => key)).size < header.length;
  const entries = rows.flatMap((cells) => {
    const side = cells.find((cell) => {
      const over = headers.get(cell.column)?.meaning;
      return cell.meaning && (!over || (over.sections.length > 1 && cell.meaning.isExact));
    });
    const values = cells.filter((cell) => cell !== side);
    if (side && isField(side) && !isSection(side)) {
      return values.flatMap((value) => {
        const over = headers.get(value.column);
        return over?.meaning ? [heading(over), answer(side, value)] : [answer(over ?? side, value)];
      });
    }
    const answers = values.map((value) =>
      answer(headers.get(value.column) ?? { ...value, text: "", meaning: undefined }, value)
    );
    // The cell that says which pain a row is about comes before that pain's cost.
    const waits = ({ meaning }: Entry): number =>
      Number(
        !repeats && !hasSections && (meaning?.places.length ?? 0) > 1 &&
          meaning?.places[0].field !== meaning?.places[0].section.fields[0],
      );
    return [...side ? [heading(side)] : [], ...answers.sort((a, b) => waits(a) - waits(b))];
  });
  const names = Map.groupBy(
    entries.filter(({ meaning, paragraphs }) =>
      meaning?.places[0]?.field.names && paragraphs.length > 0
    ),
    ({ label }) => label,
  );
  const hasSeveral = !repeats &&
    [...names.values()].some((each) =>
      new Set(each.map(({ paragraphs }) => paragraphs[0])).size > 1
    );
  const isOther = header.some(({ key, meaning }) => !meaning && OTHER_SUBJECT.test(key)) &&
    header.filter(({ meaning }) => meaning).length < 3;
  if (!hasSeveral && !isOther) return entries;
  const [{ start, end }] = header;
  return [{
    kind: "entry",
    label: "",
    paragraphs: [header.map(({ text }) => text).join(", ")],
    items: [],
    start,
    end,
    fault: isOther
      ? "heads a table about something else"
      : `heads ${rows.length} rows about different people or businesses, so keep only your own row and import it again`,
  }];
}
