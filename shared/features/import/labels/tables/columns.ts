/** A table with one answer in each row, and headers that say which column is which. */
import type { Entry } from "../parts.ts";
import {
  ANSWER_COLUMN,
  GUIDANCE_COLUMN,
  LABEL_COLUMN,
  NUMBER_COLUMN,
  SECTION_COLUMN,
} from "../wording.ts";
import { answer, asLines, type Cells, fill, heading, isRowNumber, type Part } from "./cells.ts";

const MOST_COLUMNS = 12;

export interface Columns {
  section?: number;
  labels: number[];
  answers: number[];
}

/** A header such as "Section | Field | Answer", in any order. */
export function columnsIn(cells: Cells): Columns | undefined {
  if (cells.length < 2) return undefined;
  const having = (pattern: RegExp): number[] =>
    cells.filter(({ key }) => pattern.test(key)).map(({ column }) => column);
  const [sections, labels, answers] = [SECTION_COLUMN, LABEL_COLUMN, ANSWER_COLUMN].map(having);
  // Over its two columns, "Name | Value" is no one's name.
  if (cells.length === 2 && answers[0] === cells[1].column && /^names?$/.test(cells[0].key)) {
    return { labels: [cells[0].column], answers };
  }
  // Beside a column of guidance, the answers are in the next one, whatever it is called.
  const guidance = cells.length <= MOST_COLUMNS ? having(GUIDANCE_COLUMN) : [];
  if (guidance.length > 0 && answers.length === 0 && cells.every(({ meaning }) => !meaning)) {
    const rest = cells.filter(({ column, text }) =>
      ![...guidance, ...sections, ...labels].includes(column) && !NUMBER_COLUMN.test(text)
    ).map(({ column }) => column);
    const named = labels.length + sections.length > 0 ? labels.slice(0, 3) : rest.splice(0, 1);
    if (rest.length > 0) return { section: sections[0], labels: named, answers: rest.slice(0, 1) };
  }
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

export function columnRows({ section, labels, answers }: Columns, rows: readonly Cells[]): Part[] {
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
      cell !== over && !named.includes(cell) && !values.includes(cell) &&
      !(cell === cells[0] && isRowNumber(cell))
    );
    for (const line of asLines(label || last ? others : cells, false)) parts.push(line);
  }
  return parts;
}
