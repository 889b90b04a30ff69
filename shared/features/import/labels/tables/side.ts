/** A table whose labels run down its side. */
import { instructionIn, IS_INSTRUCTION } from "../instructions.ts";
import { hasBox, isBox } from "../ticks.ts";
import { takesMany } from "../vocabulary.ts";
import {
  answer,
  asLines,
  type Cell,
  type Cells,
  fill,
  heading,
  isField,
  isLabel,
  isSection,
  type Part,
} from "./cells.ts";

const FURTHER_COLUMN = "is in a further column, and only the first beside the labels is read";

const HAS_NEIGHBOUR = "has a further cell beside it, which may be the answer";

/** A row such as "Company | Acme", "Pain 1 | Cost | Two days" or "Name | Sam | Company | Acme". */
function sideRow(cells: Cells, hasFurtherColumns: boolean): Part[] {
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
    const isAsked = cells[at + 1] && cells[at].text.includes("?") && cells[at].meaning;
    if (isAsked) at++;
    const values: Cells = [];
    // A label's own neighbour is its answer, even one that could be a label.
    const isAnswer = (cell: Cell): boolean =>
      !opens(cell) || (at === cells.length - 1 && cell.column === label.column + 1 &&
        !/[:：]$/.test(cell.text));
    while (at < cells.length && isAnswer(cells[at])) values.push(cells[at++]);
    const { meaning } = label;
    if (values.length > 1 && (takesMany(meaning) || values.every(({ text }) => hasBox(text)))) {
      entries.push({ ...heading(label), items: values.map(({ text }) => text) });
    } else if (values.length === 0) entries.push(heading(label));
    else {
      for (const value of values) {
        const isFurther = hasFurtherColumns && value.column > label.column + 1 && !isAsked;
        const isPrompt = meaning && instructionIn(value.text) === "sure";
        entries.push({
          ...answer(label, value),
          fault: isFurther ? FURTHER_COLUMN : isPrompt ? IS_INSTRUCTION : undefined,
          doubt: values[1]?.column === value.column + 1 ? HAS_NEIGHBOUR : undefined,
        });
      }
    }
  }
  return entries;
}

/** A table whose labels are down its right side is read from there. */
function isMirrored(rows: readonly Cells[]): boolean {
  const wide = rows.filter((cells) => cells.length > 1);
  return wide.filter((cells) => isField(cells.at(-1)) && !cells.slice(0, -1).some(isLabel)).length >
    Math.max(1, wide.filter((cells) => cells.slice(0, -1).some(isLabel)).length);
}

/** If the cells beside the labels mostly prompt for an answer, they all do, and their column goes. */
function withoutPrompts(rows: readonly Cells[]): readonly Cells[] {
  const wide = rows.filter(([label, next, third]) =>
    third && label.meaning && next.column === label.column + 1
  );
  const prompted = wide.filter(([label, next]) =>
    ["sure", "likely"].includes(instructionIn(next.text) ?? "") ||
    (!isSection(label) && next.meaning?.places[0] === label.meaning?.places[0])
  );
  if (prompted.length === 0 || prompted.length * 2 < wide.length) return rows;
  const gone = prompted[0][1].column;
  return rows.map((cells) =>
    cells.filter(({ column }) => column !== gone)
      .map((cell) => cell.column > gone ? { ...cell, column: cell.column - 1 } : cell)
  ).filter((cells) => cells.length > 0);
}

/** "Leaks | ☒" is an option of the label above it. */
function asOption(cells: Cells): Cells {
  const [box, words] = isBox(cells[0]) ? cells : cells.toReversed();
  if (cells.length !== 2 || !isBox(box)) return cells;
  const text = `${box.text} ${words.text}`;
  return [{ ...words, raw: text, text, meaning: undefined }];
}

export function sideRows(given: readonly Cells[]): Part[] {
  const rows = isMirrored(given)
    ? given.map((cells) => cells.map((cell) => ({ ...cell, column: -cell.column })).reverse())
    : withoutPrompts(given.map(asOption));
  const parts: Part[] = [];
  // They may hold remarks, or other businesses' answers.
  const hasFurtherColumns = rows.some(([label, first, second]) =>
    second && isField(label) && !takesMany(label.meaning) && first.column === label.column + 1 &&
    !isLabel(first) && !isLabel(second)
  );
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
    const read = cells.length === 1 ? asLines(cells, true) : sideRow(cells, hasFurtherColumns);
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
