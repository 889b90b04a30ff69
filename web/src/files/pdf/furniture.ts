/** Running headers, footers and page numbers, which would land in the middle of an answer. */
import { type Line, median, rowsOf } from "./lines.ts";
import { isLabelled } from "./wording.ts";

interface Sheet {
  height: number;
  lines: readonly Line[];
}

/** The share of a page's height, at each end, that they keep to. */
const MARGIN = 0.12;
const OUTER_MARGIN = 0.075;
const DEEPEST_ROWS = 3;
const PAGE_NUMBER =
  /^(?:[-–—] ?)?(?:(?:page|p\.|seite|página|pagina|стр\.) ?)?(\d{1,4})(?: ?(?:\/|of|von|de|sur|из) ?\d{1,4})?(?: ?[-–—])?$/i;
const ENDS_IN_PAGE_NUMBER = /\bpage \d{1,4}(?: of \d{1,4})?$/i;

/** From an edge inwards, the rows in the margin that a gap parts from the page's text. */
function outerRows(rows: readonly Line[][], isInMargin: (y: number) => boolean): Line[][] {
  const outer = rows.slice(0, DEEPEST_ROWS).filter(([{ y }]) => isInMargin(y));
  const last = outer.findLastIndex(([{ y, size }], at) =>
    !rows[at + 1] || Math.abs(rows[at + 1][0].y - y) > 1.75 * size
  );
  // A full page's text comes right up to a small footer, so the outermost row is always tried.
  return outer.slice(0, Math.max(last, 0) + 1);
}

/** The lines to leave out, and what they say besides numbers and dates. */
export function furnitureOf(sheets: readonly Sheet[]): { lines: Set<Line>; wording: string[] } {
  const bodySize = median(sheets.flatMap(({ lines }) => lines.map(({ size }) => size)));
  const candidates = sheets.flatMap(({ height, lines }, page) => {
    const rows = rowsOf(lines);
    const from = (ordered: Line[][], isFoot: boolean) =>
      outerRows(ordered, (y) => (isFoot ? height - y : y) < MARGIN * height).map((row, at) => ({
        row,
        page,
        isFoot,
        isOutermost: (isFoot ? height - row[0].y : row[0].y) < OUTER_MARGIN * height,
        gap: Math.abs((ordered[at + 1]?.[0].y ?? Infinity) - row[0].y) / row[0].size,
        text: row.map(({ text }) => text).join(" "),
      }));
    return [...from(rows, false), ...from(rows.toReversed(), true)];
  }).filter(({ row }) =>
    row.every(({ size, isFilledIn }) => size < 1.25 * bodySize && !isFilledIn)
  );

  // A number counts for nothing in a footer, but "Pain 1" and "Pain 2" may each head a page.
  const alike = Map.groupBy(
    candidates,
    ({ row, text, isFoot }) =>
      `${Math.round(row[0].y / 6)} ${
        text.split(" ").length > 2 && !isLabelled(text) || isFoot ? text.replace(/\d+/g, "#") : text
      }`,
  );
  const lines = new Set<Line>();
  const wording = new Map<string, string>();
  for (const [key, group] of alike) {
    const repeats = group.length > 1 && group.length >= 0.3 * sheets.length;
    for (const { row, page, isFoot, isOutermost, gap, text } of group) {
      const isSmall = row[0].size < 0.95 * bodySize;
      const hasNumber = row.some((line) => {
        const [whole, number] = line.text.match(PAGE_NUMBER) ?? [];
        // A bare figure may be an answer.
        const isInStep = repeats || Number(number) === page + 1 && (gap > 2.5 || isOutermost);
        return whole === undefined ? ENDS_IN_PAGE_NUMBER.test(line.text) : whole !== number ||
          isInStep && (row.length === 1 || isOutermost);
      });
      const isRunning = repeats && (gap > 1.75 || isSmall) && (isOutermost || !row[0].isBold);
      const isLone = row.every(({ isUntagged }) => isUntagged) ||
        isOutermost && isSmall && (isFoot ? gap > 3 : row[0].y < 30 && gap > 1.75);
      if (!hasNumber && !isRunning && !(isLone && !isLabelled(text))) continue;
      // Above the first page's text, "Company: …" interrupts nothing.
      if (page === 0 && !isFoot && !hasNumber && isLabelled(text)) continue;
      for (const line of row) lines.add(line);
      const words = row.map((line) => line.text).filter((own) => !PAGE_NUMBER.test(own)).join(" ");
      if (/\p{L}{3}/u.test(words) && !wording.has(key)) wording.set(key, words);
    }
  }
  return { lines, wording: [...new Set(wording.values())] };
}
