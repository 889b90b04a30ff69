/** Lists and tables that lay out cards or columns, and are read as the blocks that they hold. */
import { CELLS, HEADINGS, type HtmlElement, LISTS } from "./tree.ts";

/** Of an element and all inside it. */
interface Holds {
  table: boolean;
  heading: boolean;
  letters: number;
  /** Rows of the nearest table that have a label in one cell and more in another. */
  labelledRows: number;
}

const LONGEST_LABEL = 60;

function isLabelledRow(cells: readonly Holds[]): boolean {
  const [label, ...rest] = cells;
  return label?.letters > 0 && label.letters <= LONGEST_LABEL && !label.table &&
    rest.some(({ letters }) => letters > 0);
}

function isLayout({ name, attributes }: HtmlElement, holds: Holds, isLive: boolean): boolean {
  if (name !== "table") return (LISTS.has(name) || name === "dl") && (holds.table || holds.heading);
  // A document's table may have headings or a table in its cells and still be of labels and values.
  return attributes.role === "presentation" || holds.heading && isLive ||
    holds.table && holds.labelledRows < 2;
}

export function findLayouts(root: HtmlElement, isLive: boolean): Set<HtmlElement> {
  const layouts = new Set<HtmlElement>();
  const visit = (element: HtmlElement): Holds => {
    const holds = { table: false, heading: false, letters: 0, labelledRows: 0 };
    const cells: Holds[] = [];
    for (const child of element.children) {
      if (typeof child === "string") {
        holds.letters += child.trim().length;
        continue;
      }
      const inner = visit(child);
      holds.table ||= inner.table || child.name === "table";
      holds.heading ||= inner.heading || HEADINGS.has(child.name);
      holds.letters += inner.letters;
      if (child.name !== "table") holds.labelledRows += inner.labelledRows;
      if (CELLS.has(child.name)) cells.push(inner);
    }
    if (isLabelledRow(cells)) holds.labelledRows++;
    if (isLayout(element, holds, isLive)) layouts.add(element);
    return holds;
  };
  visit(root);
  return layouts;
}
