/** What was pasted, as plain lines and items: no heading, and no list inside a list. */
import { Fragment, type Node, type Schema } from "@tiptap/pm/model";
import { isBlank } from "../../../../shared/base/text/clean.ts";
import { CELL_BREAK } from "./pasted_html.ts";

export interface Line {
  content: Fragment;
  /** The name of the list's node, if the line is an item. */
  list?: string;
}

/** Word's own are in a private range. Its "o" and "§" are bullets only before a wide gap. */
const BULLET = /^\s*(?:[•·▪▫◦‣●○■□➢►\uf020-\uf0ff]\s*|[o§Øüv](?:\t|\s{2})\s*|[-–*]\t\s*)/;
/** These can be the text's own, as in "- 5%" or "12. März". */
const DASH = /^\s*[-–—*+]\s+/;
const NUMBER = /^\s*\(?(?:\d{1,2}[.)]\s+|(?:[a-z]|[ivx]{2,4})(?:\)\s+|\.(?:\t|\s{2})\s*))/i;
const BETWEEN_CELLS = new RegExp(`[\\t${CELL_BREAK}]`, "g");

/** One character for each position. */
function textOf(content: Fragment): string {
  return content.textBetween(0, content.size, "", "\n");
}

function trimmed(content: Fragment): Fragment {
  const text = textOf(content);
  return content.cut(text.length - text.trimStart().length, text.trimEnd().length);
}

function split(content: Fragment, separator: RegExp): Fragment[] {
  const ends = Array.from(textOf(content).matchAll(separator), ({ index }) => index);
  return [...ends, content.size]
    .map((end, at) => content.cut(at > 0 ? ends[at - 1] + 1 : 0, end))
    .filter((part) => !isBlank(textOf(part)));
}

function flatten(content: Fragment, list?: string): Line[] {
  if (content.firstChild?.isInline) {
    // A break within an item is part of that item.
    if (list) return isBlank(textOf(content)) ? [] : [{ content, list }];
    return split(content, /\n/g).map((line) => ({ content: line }));
  }
  return content.content.flatMap(({ type: { name }, content: inner }: Node) => {
    if (name === "bulletList" || name === "orderedList") return flatten(inner, name);
    return flatten(inner, name === "listItem" ? list ?? "bulletList" : list);
  });
}

function asItems(lines: Line[], marker: RegExp, list: string, atLeast: number): Line[] {
  const markers = lines.map((line) => line.list ? undefined : marker.exec(textOf(line.content)));
  if (markers.filter((found) => found).length < atLeast) return lines;
  return lines.map((line, at) =>
    markers[at] ? { content: line.content.cut(markers[at][0].length), list } : line
  ).filter(({ content }) => content.size > 0);
}

function withCellsApart(line: Line, schema: Schema): Line {
  const cells = split(line.content, BETWEEN_CELLS);
  if (cells[0]?.size === line.content.size) return line;
  const content = cells.map(trimmed).reduce((row, cell) => {
    if (row.size === 0) return cell;
    const isNumber = NUMBER.exec(`${textOf(row)}\t`)?.[0].length === row.size + 1;
    return row.append(Fragment.from(schema.text(isNumber ? " " : " | "))).append(cell);
  }, Fragment.empty);
  return { ...line, content };
}

/** `forList` where each line will be an item, so that markers that were typed are spare. */
export function pastedLines(pasted: Fragment, schema: Schema, forList: boolean): Line[] {
  let lines = asItems(flatten(pasted), BULLET, "bulletList", 1);
  if (forList) {
    lines = asItems(asItems(lines, DASH, "bulletList", 2), NUMBER, "orderedList", 2);
    const [only, another] = lines;
    const isOneRow = only && !another && !only.list && !NUMBER.test(textOf(only.content));
    const cells = isOneRow ? split(only.content, BETWEEN_CELLS) : [];
    if (cells.length > 1) return cells.map((cell) => ({ content: trimmed(cell) }));
  }
  return lines.map((line) => withCellsApart(line, schema));
}
