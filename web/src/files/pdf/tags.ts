/** A tagged PDF says which text is a paragraph, a heading, a list item or a cell, and in what order. */
import type { Glyph } from "./drawing.ts";
import { regionsOf } from "./layout.ts";
import { type Flow, flowOf, type Region, spanOf } from "./regions.ts";
import { type Line, most, type Surroundings } from "./lines.ts";

/** A node of pdf.js's structure tree. A leaf has the id of some marked content. */
export interface Tag {
  role?: string;
  id?: string;
  children?: Tag[];
}

/** With no role, it is whatever lies between the tags that have one. */
interface Part {
  role?: Flow["role"];
  glyphs: Glyph[];
  lines: Line[];
}

type Element = Part | { rows: Part[][][] };

export interface Structure {
  elements: Element[];
  parts: Part[];
  /** What good tags leave out: headers, footers and ornament. */
  untagged?: Part;
}

/** Tags that leave out more of a page's text than this are not trusted. */
const MOST_UNTAGGED = 0.3;

function roleOf({ role = "" }: Tag): Flow["role"] {
  if (/^H[1-6]$/.test(role)) return Number(role[1]);
  return role === "LI"
    ? "item"
    : ["P", "Caption", "Title", "H"].includes(role)
    ? "paragraph"
    : undefined;
}

function within(tag: Tag, roles: readonly string[]): Tag[] {
  return (tag.children ?? []).flatMap((child) =>
    roles.includes(child.role ?? "") ? [child] : within(child, roles)
  );
}

export function structureOf(glyphs: Glyph[], tree: Tag | null): Structure {
  const marked = Map.groupBy(glyphs, ({ mark }) => mark);
  const parts: Part[] = [];

  function elementsOf(root: Tag, isCell = false): Element[] {
    const elements: Element[] = [];
    function add(role?: Flow["role"]): Part {
      parts.push({ role, glyphs: [], lines: [] });
      elements.push(parts[parts.length - 1]);
      return parts[parts.length - 1];
    }
    function visit(tag: Tag, owner?: Part): void {
      const mark = tag.id?.match(/_mc(\d+)$/)?.[1];
      if (mark) {
        const last = elements.at(-1);
        const part = owner ?? (last && "glyphs" in last && last.role === undefined ? last : add());
        for (const glyph of marked.get(Number(mark)) ?? []) part.glyphs.push(glyph);
        marked.delete(Number(mark));
        return;
      }
      // A table with headings or tables in it only lays the page out.
      if (
        tag.role === "Table" && !isCell && within(tag, ["H1", "H2", "H3", "Table"]).length === 0
      ) {
        const cellOf = (cell: Tag): Part[] =>
          elementsOf(cell, true).filter((own) => "glyphs" in own);
        const rows = within(tag, ["TR"]).map((row) => within(row, ["TD", "TH"]).map(cellOf));
        for (const caption of within(tag, ["Caption"])) visit(caption);
        elements.push({ rows });
        return;
      }
      const role = roleOf(tag);
      const own = role !== undefined && (!owner || role === "item") ? add(role) : owner;
      for (const child of tag.children ?? []) visit(child, own);
    }
    visit(root);
    return elements;
  }

  const elements = tree ? elementsOf(tree) : [];
  const untagged = [...marked.values()].flat();
  const isTrusted = untagged.length < MOST_UNTAGGED * glyphs.length;
  const rest = { glyphs: isTrusted ? untagged : glyphs, lines: [] };
  return isTrusted
    ? { elements: [...elements, rest], parts: [...parts, rest], untagged: rest }
    : { elements: [rest], parts: [rest] };
}

/** The tree leaves out an empty cell, so a short row's cells find their columns by where they lie. */
function tableOf(given: readonly Part[][][]): Region[] {
  const linesIn = (cell: readonly Part[]): Line[] => cell.flatMap(({ lines }) => lines);
  const rows = given.filter((row) => linesIn(row.flat()).length > 0);
  if (rows.length === 0) return [];
  const count = most(rows.map((row) => row.length));
  const whole = rows.filter((row) => row.length === count);
  const columns = whole[0].map((_, at) => spanOf(whole.flatMap((row) => linesIn(row[at]))));
  const flows = rows.map((row) => {
    const cells: Flow[][] = columns.map(() => []);
    let next = 0;
    for (const [at, cell] of row.entries()) {
      const own = spanOf(linesIn(cell));
      const under = columns.findIndex(({ left, right }) => left < own.right && own.left < right);
      const column = Math.min(Math.max(under, next), count - row.length + at);
      const edges = spanOf([own, columns[column]]);
      cells[column] = cell.map(({ lines, role }) => ({ ...flowOf(lines, edges), role }));
      next = column + 1;
    }
    return cells;
  });
  return [{ rows: flows }];
}

/** Once each part has its lines. */
export function regionsIn({ elements }: Structure, around: Surroundings): Region[] {
  const lineLists = elements.flatMap((element) => "lines" in element ? [element.lines] : []);
  /** A paragraph's room is that of the paragraphs which start where it does. */
  const rooms = new Map(
    [...Map.groupBy(lineLists.filter((lines) => lines.length > 0).map(spanOf), columnKey)]
      .map(([key, spans]) => [key, spanOf(spans)]),
  );
  function columnKey({ left, right }: { left: number; right: number }): number {
    return Math.round((around.isRightToLeft ? right : left) / 4);
  }
  return elements.flatMap((element): Region[] => {
    if ("rows" in element) return tableOf(element.rows);
    const { lines, role } = element;
    if (lines.length === 0) return [];
    if (role === undefined) return regionsOf(lines, around);
    // One paragraph may run from the foot of a column to the head of the next.
    const columns: Line[][] = [];
    for (const line of lines.toSorted((a, b) => a.turn - b.turn)) {
      const last = columns.at(-1)?.at(-1);
      if (last && line.y > last.y - line.size) columns[columns.length - 1].push(line);
      else columns.push([line]);
    }
    return columns.map((own) => {
      const edges = own.length > 1 || columns.length > 1 ? spanOf(own) : undefined;
      const room = edges && spanOf([edges, rooms.get(columnKey(edges)) ?? edges]);
      return { ...flowOf(own, isWrapped(own) ? edges : room), role };
    });
  });
}

/** Two lines that end together were wrapped there, whatever room the page has. */
function isWrapped(lines: readonly Line[]): boolean {
  const { right } = spanOf(lines);
  return lines.filter((line) => right - line.right < 4 * line.size && line.text.length > 20)
    .length > 1;
}
