/** Finds the rows and cells of CSV, and of what a spreadsheet puts on the clipboard. */
// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { plainText } from "./markup.ts";
import type { Row } from "./parts.ts";
import type { Vocabulary } from "./vocabulary.ts";

const DELIMITERS = [",", ";", "|"];
const SEPARATOR_LINE = /^"?sep=(.)"?[,;]*\n/i;
/** How many rows show whether a text is CSV. */
const SAMPLE_ROWS = 60;
const SAMPLE_CHARACTERS = 20_000;

/** Where quotation marks do not pair up as a spreadsheet's do, they are part of the text. */
function cellsIn(row: string, delimiter: string): string[] {
  if (!row.includes('"')) return row.split(delimiter);
  // The parser takes a quote to open a cell only as its first character.
  const tight = row.replace(
    /"[^"]*"|[,;|] +(?=")/g,
    (match) => match[0] === delimiter ? delimiter : match,
  );
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter, newline: "\n" });
  return errors.length === 0 && data.length === 1 ? data[0] : row.split(delimiter);
}

/**
 * The parser is given one row at a time. On a whole text, one stray quote spoils every row after
 * it, and quoted rows with no delimiter take the square of their number.
 */
export function delimitedRows(text: string, delimiter: string): Row[] {
  const quotedCell = `(?<=(?:^|[\n${delimiter}]) ?)"(?:[^"]|"")*"(?= *(?:[\n${delimiter}]|$))`;
  const rows = text.matchAll(new RegExp(`(?!$)((?:${quotedCell}|[^\n])*)\n?`, "g"));
  return Array.from(rows, ({ 0: whole, 1: row, index }) => ({
    cells: cellsIn(row, delimiter),
    start: index,
    end: index + whole.length,
  }));
}

/** How many labels the text shows when it is cut at the delimiter. 0 if it is then no table. */
function labelsAt(sample: string, delimiter: string, vocabulary: Vocabulary): number {
  const rows = delimitedRows(sample, delimiter).map(({ cells }) => cells)
    .filter((cells) => cells.some((cell) => cell.trim()));
  const wide = rows.filter((cells) => cells.length > 1);
  const isLabel = (cell: string): boolean => vocabulary.meaningOf(plainText(cell)) !== undefined;
  const isLabelled = (cell: string): boolean => isLabel(cell.match(/^([^:]*):\s*\S/)?.[1] ?? "");
  const labelled = rows.filter(([first]) => isLabelled(first)).length;
  // A sheet of "Label: value" cells shows in its quotes, or in the empty cells that pad its rows.
  const isPadded = wide.length === rows.length &&
    rows.every((cells) => cells.length === rows[0].length && !cells.at(-1));
  if (labelled > 0 && (isPadded || (wide.length === 0 && /^".*"$/m.test(sample)))) {
    return labelled / (isPadded ? 1 : 2) / SAMPLE_ROWS;
  }
  const labels = wide.flat().filter(isLabel).length;
  // "Cost, however, is not…" is a sentence.
  const isSpaced = wide.every((cells) => /^(?: |$)/.test(cells[1])) && !sample.includes('"');
  const rowsWithLabels = wide.filter((cells) => cells.some(isLabel));
  const isProse = isSpaced &&
    (labels < 2 || (rowsWithLabels.length < 2 && /[.!?]$/.test(rowsWithLabels[0].at(-1) ?? "")));
  return wide.length * 2 >= rows.length && labels > labelled && !isProse ? labels : 0;
}

/** The rows of a text that is CSV throughout. Nothing for any other. */
export function csvRows(text: string, vocabulary: Vocabulary): Row[] | undefined {
  const [, declared] = text.match(SEPARATOR_LINE) ?? [];
  if (declared && [...DELIMITERS, "\t"].includes(declared)) {
    return delimitedRows(text, declared).slice(1);
  }
  const sample = text.slice(0, SAMPLE_CHARACTERS).split(/\n+/, SAMPLE_ROWS).join("\n");
  // Pipes that open or rule off a row are Markdown's.
  if (/^ *\||-- ?\|/m.test(sample)) return undefined;
  const [best] = ["\t", ...DELIMITERS]
    .map((delimiter) => ({ delimiter, labels: labelsAt(sample, delimiter, vocabulary) }))
    .toSorted((first, second) => second.labels - first.labels);
  const isCsv = best.labels > 0 && (best.delimiter !== "\t" || !text.includes("\t"));
  return isCsv ? delimitedRows(text, best.delimiter) : undefined;
}
