/** A list of people or orders, in whose header the canvas knows hardly a word. */
import type { Entry } from "../parts.ts";
import { RECORD_COLUMN } from "../wording.ts";
import { type Cell, type Cells, isLabel, isRowNumber } from "./cells.ts";

const ROWS_AHEAD = 8;

function isColumnWord(cell?: Cell): boolean {
  return cell !== undefined && (isLabel(cell) || RECORD_COLUMN.test(cell.key));
}

/** Whether a row heads those below it, though it could be a label with its answer. */
export function headsRecords(all: readonly Cells[], at: number, isFirst: boolean): boolean {
  const top = all[at];
  const place = top.findIndex(({ meaning }) => meaning);
  const label = top[place];
  if (!label || isRowNumber(top[0]) || /[:：]$/.test(label.text)) return false;
  const rows = all.slice(at + 1, at + 1 + ROWS_AHEAD).filter(({ length }) => length > 1);
  // Down the side, labels have others below them. A record's "Cost" is a rare accident.
  const labelled = rows.filter((cells) =>
    cells.some((cell) => cell.column <= label.column && isLabel(cell))
  );
  if (rows.length === 0 || labelled.length * 4 > rows.length) return false;
  if (!isFirst) return top.length > 2 && top.every(isColumnWord);
  if (isColumnWord(top[place - 1]) || isColumnWord(top[place + 1])) return true;
  // "Industry | Boats | checked" is as likely an answer. A column of names is refused, not misread.
  const isWide = top.length > 2 && rows.filter(({ length }) => length > 2).length > 1;
  return isWide && (place > 0 || label.meaning?.places[0]?.field.names !== undefined);
}

export function asRecord(entry: Entry): Entry {
  return { ...entry, doubt: "is from a table that may be about other people or things" };
}
