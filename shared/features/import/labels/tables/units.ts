/** A figure with its unit in the next cell is one answer. */
import type { Cell, Cells } from "./cells.ts";

const LONGEST = 40;
const FIGURE = /^[~<>]?\p{Sc}? ?\d[\d.,\u00a0\u202f –-]*(?:[km%]| ?\p{Sc})?$/u;
const UNIT_COLUMN = /^(?:units?|unit of measure|uom|currency)$/;
const PERIOD = "(?:minute|hour|day|night|week|month|quarter|year)";
const MEASURE = String
  .raw`(?:\p{Sc}[km]?|%|${PERIOD}s?|mins?|hrs?|gbp|usd|eur|euros?|pounds|dollars)`;
const RATE = String
  .raw`(?:(?:per |/ ?)\p{L}+|(?:an?|each|every) ${PERIOD}|(?:dai|week|month|year|annual)ly|p\.?a\.?|pcm)`;
const UNIT = new RegExp(`^(?:${MEASURE}(?: ?${RATE})?|${RATE})$`, "iu");

function joined(figure: string, unit: string): string {
  const [sign] = unit.match(/^\p{Sc}/u) ?? [];
  // 3 and "£k a year" are "£3k a year".
  if (sign && /^\d.*\d$|^\d$/.test(figure)) return sign + figure + unit.slice(sign.length);
  return unit.startsWith("%") ? figure + unit : `${figure} ${unit}`;
}

export function withUnits(rows: readonly Cells[]): Cells[] {
  const unitColumns = new Set<number>();
  const isUnit = ({ text, column }: Cell): boolean =>
    text.length <= LONGEST && (unitColumns.has(column) || UNIT.test(text));
  return rows.map((cells) => {
    const kept: Cells = [];
    for (const cell of cells) {
      // A figure that opens its row is the row's number.
      const figure = kept.length > 1 ? kept[kept.length - 1] : undefined;
      const isBeside = figure?.column === cell.column - 1 && figure.text.length <= LONGEST;
      if (isBeside && FIGURE.test(figure.text) && isUnit(cell)) {
        const text = joined(figure.text, cell.text);
        kept[kept.length - 1] = { ...figure, raw: text, text };
      } else kept.push(cell);
      if (UNIT_COLUMN.test(cell.key)) unitColumns.add(cell.column);
    }
    return kept;
  });
}
