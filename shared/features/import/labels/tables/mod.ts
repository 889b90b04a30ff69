/** Finds where a table's labels are, and gives each its answer. */
import type { Table } from "../parts.ts";
import { qualifiedMeaning } from "../qualified.ts";
import type { Vocabulary } from "../vocabulary.ts";
import { acrossRows, isHeader } from "./across.ts";
import { type Cells, cellsOf, isField, type Part } from "./cells.ts";
import { columnRows, type Columns, columnsIn } from "./columns.ts";
import { asRecord, headsRecords } from "./records.ts";
import { sideRows } from "./side.ts";
import { withUnits } from "./units.ts";

/** Rows with one layout. A sheet may hold several such, one below the other. */
interface Group {
  header?: Cells;
  columns?: Columns;
  areRecords?: boolean;
  rows: Cells[];
}

/** Whether a row opens with a label of its own where its header promises an answer. */
function leavesHeader({ header, rows }: Group, [{ column, meaning }]: Cells): boolean {
  if (!header || !meaning || rows.length === 0) return false;
  const over = header.slice(0, column + 1).find((cell) => cell.column === column)?.meaning;
  // "Pain" may stand over "Pain 2".
  return over !== undefined && !(over.sections.length > 1 && meaning.isExact);
}

function partsOf({ header, columns, rows, areRecords }: Group, vocabulary: Vocabulary): Part[] {
  if (!header) {
    return (columns ? columnRows(columns, rows) : sideRows(rows)).map((part) =>
      part.kind === "entry" && !part.meaning
        ? { ...part, meaning: qualifiedMeaning(part.label, vocabulary) }
        : part
    );
  }
  const labels = header.map((cell) => ({
    ...cell,
    meaning: cell.meaning ?? qualifiedMeaning(cell.text, vocabulary),
  }));
  const entries = acrossRows(labels, rows);
  return areRecords ? entries.map(asRecord) : entries;
}

export function tableParts(table: Table, vocabulary: Vocabulary): Part[] {
  const rows = withUnits(cellsOf(table, vocabulary));
  const firstWide = rows.findIndex((cells) => cells.length > 1);
  const groups: Group[] = [{ rows: [] }];
  for (const [at, cells] of rows.entries()) {
    const group = groups[groups.length - 1];
    const columns = columnsIn(cells);
    if (columns) groups.push({ columns, rows: [] });
    else if (group.columns && cells.filter(isField).length < 3) group.rows.push(cells);
    else if (isHeader(cells, rows[at + 1], at === firstWide)) {
      groups.push({ header: cells, rows: [] });
    } else if (headsRecords(rows, at, at === firstWide)) {
      groups.push({ header: cells, rows: [], areRecords: true });
    } else if (leavesHeader(group, cells)) groups.push({ rows: [cells] });
    else group.rows.push(cells);
  }
  return groups.flatMap((group) => partsOf(group, vocabulary));
}
