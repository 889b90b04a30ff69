/** Finds a table's labels: down the side, across the top, both ways, or in a column of their own. */
import { linesIn } from "./layout.ts";
import { plainText } from "./markup.ts";
import type { Entry, Line, Span, Table } from "./parts.ts";
import { type Meaning, takesList, type Vocabulary } from "./vocabulary.ts";
import {
  ANSWER_COLUMN,
  COMMON_LABEL,
  keyOf,
  LABEL_COLUMN,
  OTHER_SUBJECT,
  SECTION_COLUMN,
} from "./wording.ts";
import { plainlyGoesOn, Wrapping } from "./wrapping.ts";

const LABEL_CHARACTERS = 120;

interface Cell extends Span {
  raw: string;
  text: string;
  /** Counted among the columns that have anything in them. */
  column: number;
  key: string;
  meaning?: Meaning;
}

/** A row's cells that are not empty. */
type Cells = Cell[];
type Part = Line | Entry;

function cellsOf({ rows }: Table, vocabulary: Vocabulary): Cells[] {
  const filled = rows.map(({ cells, start, end }) =>
    cells.flatMap((raw, column): Cell[] => {
      const text = raw && plainText(raw);
      if (!text || text === '""') return [];
      const key = text.length > LABEL_CHARACTERS ? "" : keyOf(text);
      // "Pain 1: Cost" is a label, but "Cost: 1" and a label with its answer below it are not.
      const isPair = /[:：]\s*\d+$|\n[^(]/.test(text);
      const meaning = isPair ? undefined : vocabulary.meaningOf(text);
      return [{ raw, text, column, key, meaning, start, end }];
    })
  ).filter((cells) => cells.length > 0);
  const used = [...new Set(filled.flat().map(({ column }) => column))].sort((a, b) => a - b);
  const columns = new Map(used.map((column, at) => [column, at]));
  for (const cell of filled.flat()) cell.column = columns.get(cell.column) ?? 0;
  return filled;
}

function isField(cell?: Cell): boolean {
  return cell?.meaning !== undefined && !cell.meaning.isImplied;
}

function isSection(cell?: Cell): boolean {
  return (cell?.meaning?.sections.length ?? 0) > 0 || cell?.meaning?.isImplied === true;
}

function isLabel({ meaning, key }: Cell): boolean {
  return meaning !== undefined || COMMON_LABEL.test(key);
}

function cellLines({ raw, start, end }: Cell): Line[] {
  return linesIn(raw, () => ({ start, end }));
}

function heading({ text, meaning, start, end }: Cell): Entry {
  const label = text.replace(/\s*[:：]$/, "");
  return { kind: "entry", label, meaning, start, end, paragraphs: [], items: [] };
}

const WRAPPING = new Wrapping("", []);

/** Adds a cell's lines to an answer. */
function fill(entry: Entry, cell: Cell): Entry {
  const groups: Line[][] = [];
  for (const line of cellLines(cell)) {
    const above = groups.at(-1)?.at(-1);
    const goesOn = above && line.kind === "text" && !line.after &&
      plainlyGoesOn(above.text, line.text);
    if (goesOn) groups[groups.length - 1].push(line);
    else groups.push([line]);
  }
  for (const lines of groups) {
    const text = WRAPPING.joined(lines.map((line) => line.text));
    (lines[0].kind === "item" || entry.items.length > 0 ? entry.items : entry.paragraphs).push(
      text,
    );
  }
  entry.end = cell.end;
  return entry;
}

/** The passage is the answer's row, which a header's is not. */
function answer(label: Cell, value: Cell): Entry {
  return fill({ ...heading(label), start: value.start }, value);
}

/** Cells that are no label's answer are read as the lines that they hold. */
function asLines(cells: Cells, isAlone: boolean): Line[] {
  return cells.flatMap((cell) =>
    cellLines(cell).map((line, at): Line => at > 0 || isAlone ? line : { ...line, after: "edge" })
  );
}

/** A row such as "Company | Acme", "Pain 1 | Cost | Two days" or "Name | Sam | Company | Acme". */
function sideRow(cells: Cells): Part[] {
  const opens = (cell: Cell): boolean => isLabel(cell) || /[:：]$/.test(cell.text);
  const first = cells.findIndex(opens);
  // Only a number or a group's name may stand before a label.
  if (first < 0 || first > 2 || (first > 0 && first === cells.length - 1)) {
    const [label, value] = cells;
    const isPair = cells.length === 2 && label.key && !/[:：\n]/.test(label.text);
    return isPair ? [answer(label, value)] : asLines(cells, cells.length === 1);
  }
  const entries = cells.slice(0, first).map(heading);
  for (let at = first; at < cells.length;) {
    const label = cells[at++];
    const isOverField = isSection(label) && isField(cells[at]) &&
      cells[at].meaning?.local.concat(cells[at].meaning?.places ?? [])
        .some(({ section }) => label.meaning?.sections.includes(section));
    if (isOverField) {
      entries.push(heading(label));
      continue;
    }
    if (cells[at + 1] && cells[at].text.includes("?") && cells[at].meaning) at++;
    const values: Cells = [];
    // A label's own neighbour is its answer, even one that could be a label.
    const isAnswer = (cell: Cell): boolean =>
      !opens(cell) || (at === cells.length - 1 && cell.column === label.column + 1 &&
        !/[:：]$/.test(cell.text));
    while (at < cells.length && isAnswer(cells[at])) values.push(cells[at++]);
    const { meaning } = label;
    if (values.length > 1 && meaning && (takesList(meaning) || meaning.isPlural)) {
      entries.push({ ...heading(label), items: values.map(({ text }) => text) });
    } else if (values.length === 0) entries.push(heading(label));
    else for (const value of values) entries.push(answer(label, value));
  }
  return entries;
}

interface Columns {
  section?: number;
  labels: number[];
  answers: number[];
}

/** A header such as "Section | Field | Answer", in any order. */
function columnsIn(cells: Cells): Columns | undefined {
  const having = (pattern: RegExp): number[] =>
    cells.filter(({ key }) => pattern.test(key)).map(({ column }) => column);
  const [sections, labels, answers] = [SECTION_COLUMN, LABEL_COLUMN, ANSWER_COLUMN].map(having);
  if (answers.length === 0 || labels.length + sections.length === 0) return undefined;
  // A description beside an answer is a hint.
  const surest = cells.filter(({ key }) => ANSWER_COLUMN.test(key) && !/^de/.test(key));
  return {
    section: sections[0],
    labels: labels.slice(0, 3),
    answers: surest.length > 0
      ? surest.slice(0, 3).map(({ column }) => column)
      : answers.slice(0, 1),
  };
}

function columnRows({ section, labels, answers }: Columns, rows: readonly Cells[]): Part[] {
  const parts: Part[] = [];
  let last: Entry | undefined;
  for (const cells of rows) {
    const over = cells.find(({ column }) => column === section);
    const named = cells.filter(({ column }) => labels.includes(column));
    const label = named.find(({ meaning }) => meaning) ?? named[0] ?? over;
    const values = cells.filter(({ column }) => answers.includes(column));
    if (over && over !== label) parts.push(heading(over));
    if (label) {
      const entries = values.map((value) => answer(label, value));
      parts.push(...entries.length > 0 ? entries : [heading(label)]);
      last = entries[0];
    } else if (last && values[0]) fill(last, values[0]);
    const others = cells.filter((cell) =>
      cell !== over && !named.includes(cell) && !values.includes(cell)
    );
    for (const line of asLines(label || last ? others : cells, false)) parts.push(line);
  }
  return parts;
}

/** Whether a row's labels are for the cells below them, and not beside them. */
function isHeader(cells: Cells, below: Cells = [], isFirst: boolean): boolean {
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
function acrossRows(header: Cells, rows: readonly Cells[]): Part[] {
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

/** A table whose labels are down its right side is read from there. */
function isMirrored(rows: readonly Cells[]): boolean {
  const wide = rows.filter((cells) => cells.length > 1);
  return wide.filter((cells) => isField(cells.at(-1)) && !cells.slice(0, -1).some(isLabel)).length >
    Math.max(1, wide.filter((cells) => cells.slice(0, -1).some(isLabel)).length);
}

function sideRows(given: readonly Cells[]): Part[] {
  const rows = isMirrored(given)
    ? given.map((cells) => cells.map((cell) => ({ ...cell, column: -cell.column })).reverse())
    : given;
  const parts: Part[] = [];
  let labelColumn = Infinity;
  for (const cells of rows) {
    const last = parts.at(-1);
    const [first] = cells;
    // Under a label that was left out or merged, a cell is more of the answer above it.
    if (
      cells.length === 1 && last?.kind === "entry" && first.column > labelColumn && !first.meaning
    ) {
      fill(last, first);
      continue;
    }
    const read = cells.length === 1 ? asLines(cells, true) : sideRow(cells);
    labelColumn = (cells.findLast(isLabel) ?? first).column;
    for (const part of read) parts.push(part);
  }
  // "Company | Turnover" over "Acme | £1m" has the same shape as one answer over another.
  const known = parts.filter((part) => part.kind === "entry" && part.meaning);
  const [only] = known;
  if (
    known.length === 1 && only === parts[0] && only.kind === "entry" && parts[1]?.kind === "entry"
  ) {
    const isSure = /[:：]$/.test(rows[0][0].text) || rows[1]?.some(isLabel);
    if (!isSure) only.doubt = "may be the header of its table";
  }
  return parts;
}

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
