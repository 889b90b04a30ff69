/** Rewrites what the editor has no node for, and would otherwise run together. */

/** Stands between two cells. A tab would not survive HTML's rules for white space. */
export const CELL_BREAK = "\u001f";

const BLOCKS = "p, div, li, h1, h2, h3, h4, h5, h6, ul, ol, blockquote, pre, table";
/** Blocks that ProseMirror's parser takes for inline. */
const UNKNOWN_BLOCKS = "dt, summary, details, legend, main, nav";
const TABLE_PARTS = "table, caption, thead, tbody, tfoot, tr, td, th";

function isFilled(element: Element): boolean {
  return Boolean(element.textContent?.trim());
}

/** Word writes an item as a paragraph that starts with its bullet or number. */
function makeWordLists(root: DocumentFragment): void {
  for (const marker of root.querySelectorAll("[style*='mso-list' i][style*='ignore' i]")) {
    const paragraph = marker.closest("p");
    if (!paragraph) continue;
    const isNumbered = /\d|\w[.)]/.test(marker.textContent ?? "");
    const list = root.ownerDocument.createElement(isNumbered ? "ol" : "ul");
    marker.remove();
    paragraph.replaceWith(list);
    list.appendChild(root.ownerDocument.createElement("li")).append(paragraph);
  }
}

function isOneLine(cell: Element): boolean {
  const lines = [...cell.querySelectorAll(BLOCKS)].filter((block) => !block.querySelector(BLOCKS));
  const text = (element: Element): string | undefined => element.textContent?.trim();
  return !cell.querySelector("br") &&
    lines.filter(isFilled).every((line) => text(line) === text(cell));
}

/** A row becomes one line. If a cell holds several, each cell keeps its own. */
function joinCells(root: DocumentFragment): void {
  for (const row of [root, ...root.querySelectorAll("tr")].reverse()) {
    const cells = [...row.children].filter((cell) => cell.matches("td, th") && isFilled(cell));
    if (cells.length < 2 || !cells.every(isOneLine)) continue;
    const line = root.ownerDocument.createElement("p");
    for (const cell of cells) {
      for (const block of cell.querySelectorAll(BLOCKS)) block.replaceWith(...block.childNodes);
      line.append(...cell.childNodes, CELL_BREAK);
    }
    row.replaceChildren(line);
  }
}

function toDivision(element: Element): void {
  const division = element.ownerDocument.createElement("div");
  division.append(...element.childNodes);
  element.replaceWith(division);
}

export function withPartsApart(html: string): string {
  // A template loads and runs nothing, and takes cells that have no table around them.
  const template = document.createElement("template");
  template.innerHTML = html;
  makeWordLists(template.content);
  joinCells(template.content);
  template.content.querySelectorAll(`${UNKNOWN_BLOCKS}, ${TABLE_PARTS}`).forEach(toDivision);
  return template.innerHTML;
}
