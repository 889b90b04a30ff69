/** Finds where a table's labels are, and gives each its answer. */
import type { Table } from "../parts.ts";
import type { Vocabulary } from "../vocabulary.ts";
import { acrossRows, isHeader } from "./across.ts";
import { type Cells, cellsOf, isField, type Part } from "./cells.ts";
import { columnRows, type Columns, columnsIn } from "./columns.ts";
import { sideRows } from "./side.ts";

export function tableParts(table: Table, vocabulary: Vocabulary): Part[] {
  const rows = cellsOf(table, vocabulary);
  // A sheet may hold several tables, one below the other.
  const groups: { header?: Cells; columns?: Columns; rows: Cells[] }[] = [{ rows: [] }];
  for (const [at, cells] of rows.entries()) {
    const group = groups[groups.length - 1];
    const columns = columnsIn(cells);
    const [first] = cells;
    const leavesHeader = group.header?.some((over) =>
      over.column === first.column && over.meaning && first.meaning &&
      !(over.meaning.sections.length > 1 && first.meaning.isExact) && group.rows.length > 0
    );
    const isFirst = groups.length === 1 && group.rows.every((row) => row.length < 2);
    if (columns) groups.push({ columns, rows: [] });
    else if (group.columns && cells.filter(isField).length < 3) group.rows.push(cells);
    else if (isHeader(cells, rows[at + 1], isFirst)) groups.push({ header: cells, rows: [] });
    else if (leavesHeader) groups.push({ rows: [cells] });
    else group.rows.push(cells);
  }
  return groups.flatMap(({ header, columns, rows }) => {
    if (columns) return columnRows(columns, rows);
    return header ? acrossRows(header, rows) : sideRows(rows);
  });
}
