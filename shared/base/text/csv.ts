// @ts-types="@types/papaparse"
import Papa from "papaparse";

export type Cell = string | number | undefined;

/** A spreadsheet that parts cells at ";" or a tab does not see our quotes, so it starts cells there. */
const FORMULA_STARTS =
  /^(?=[\s\p{Cf}]{0,1000}[=+\-@＝＋－＠])|(?<=[;\t\r\n]"{0,8})(?= {0,8}[=@＝＠]|[+\-＋－] {0,8}[^\s\p{L}]|[+\-＋－]\p{L})/gu;

/** Spreadsheets run a cell that starts like a formula, unless an apostrophe comes first. */
function asText(cell: Cell = ""): string | number {
  return typeof cell === "string" ? cell.replace(FORMULA_STARTS, "'") : cell;
}

/** A sheet in which no text is taken for a formula. */
export function csvOf(rows: readonly (readonly Cell[])[]): string {
  // The byte order mark tells Excel that it is UTF-8.
  return `\ufeff${Papa.unparse(rows.map((row) => row.map(asText)))}\r\n`;
}
