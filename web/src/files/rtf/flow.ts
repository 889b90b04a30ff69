/** Rich Text has no tables, only paragraphs that say how deep in one they are, and ends of cells. */
import type { Cell, Content, ParagraphStyle } from "../content/content.ts";
import { type Run, textOfRuns } from "../content/runs.ts";

interface Row {
  cells: Content[];
  /** Where each cell ends, in twentieths of a point. */
  edges: readonly number[];
}

interface Table {
  rows: Row[];
  cells: Content[];
  cell: Content;
}

const DEEPEST = 10;
const SAME_EDGE = 60;

/** A merged cell is only a wider one, so it is measured against the row with the most. */
function cellsOf({ cells, edges }: Row, fullest: Row): Cell[] {
  const columnsTo = (edge = -Infinity): number =>
    fullest.edges.slice(0, 64).filter((each) => each <= edge + SAME_EDGE).length;
  return cells.map((content, at) => ({
    content,
    columns: cells.length < fullest.cells.length
      ? columnsTo(edges[at]) - columnsTo(edges[at - 1])
      : 1,
  }));
}

export class Flow {
  runs: Run[] = [];
  /** The bullet or number of the paragraph, which is written out for old readers. */
  marker?: string;
  /** Text boxes, which follow the paragraph that anchors them. */
  floating: Content;
  /** Of the row that is being read. */
  edges: number[] = [];
  readonly #tables: Table[] = [];

  constructor(readonly content: Content) {
    this.floating = content.inner();
  }

  /** Opens or closes tables until that many are open. */
  #tableAt(depth: number): Table | undefined {
    const tables = this.#tables;
    while (tables.length < Math.min(depth, DEEPEST)) {
      tables.push({ rows: [], cells: [], cell: this.content.inner() });
    }
    while (tables.length > depth) {
      const { rows, cells, cell } = tables.pop()!;
      const unended = [...cells, ...cell.blocks.length > 0 ? [cell] : []];
      rows.push({ cells: unended, edges: [] });
      const fullest = rows.reduce((most, row) => row.cells.length > most.cells.length ? row : most);
      (tables.at(-1)?.cell ?? this.content).addTable(rows.map((row) => cellsOf(row, fullest)));
    }
    return tables.at(-1);
  }

  endParagraph(depth: number, style: ParagraphStyle): void {
    const target = this.#tableAt(depth)?.cell ?? this.content;
    const marked = this.marker?.trim()
      ? /\d|\w[.)]/.test(this.marker) ? "numbers" : "bullets"
      : undefined;
    const text = textOfRuns(this.runs, target.leftOut);
    target.addParagraph(text, { ...style, list: marked ?? style.list });
    target.add(this.floating);
    [this.runs, this.marker, this.floating] = [[], undefined, target.inner()];
  }

  endCell(depth: number, style: ParagraphStyle): void {
    this.endParagraph(depth, style);
    const table = this.#tableAt(depth)!;
    table.cells.push(table.cell);
    table.cell = this.content.inner();
  }

  endRow(depth: number): void {
    const table = this.#tableAt(depth)!;
    table.rows.push({ cells: table.cells, edges: this.edges });
    table.cells = [];
  }
}
