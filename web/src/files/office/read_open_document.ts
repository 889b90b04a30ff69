/** LibreOffice's texts (.odt), sheets (.ods) and slides (.odp). */
import type { XmlElement } from "@rgrove/parse-xml";
import type { Content } from "../content/content.ts";
import { addSheets, type SheetRow } from "../content/sheet.ts";
import { addSlide, type Box } from "../content/slide.ts";
import { cellsOf, OpenDocumentText, repeats, styleOf } from "./open_document_text.ts";
import { xmlAt } from "./parts.ts";
import { attribute, childrenOf, find, nameOf, within } from "./xml.ts";
import type { Zip } from "./zip.ts";

const MARGINALIA = new Set(["header", "footer", "date-time", "page-number"]);
const POINTS = new Map(Object.entries({ in: 72, cm: 72 / 2.54, mm: 72 / 25.4, pc: 12 }));
const LAST_COLUMN = 16_384;

function isHidden(rowOrColumn: XmlElement): boolean {
  return (attribute(rowOrColumn, "visibility") ?? "visible") !== "visible";
}

function* rowsOf(sheet: XmlElement, text: OpenDocumentText, book: Content): Generator<SheetRow> {
  // A cell with no style of its own has its column's.
  const columns: XmlElement[] = [];
  for (const column of within(sheet, "table-column")) {
    const start = columns.length;
    columns.length = Math.min(start + repeats(column, "number-columns-repeated"), LAST_COLUMN);
    columns.fill(column, start);
  }
  let number = 1;
  for (const row of within(sheet, "table-row")) {
    const cells = new Map<number, string>();
    let end = 0;
    for (const cell of cellsOf(row)) {
      const [start, content] = [end, book.inner()];
      end = Math.min(start + repeats(cell, "number-columns-repeated"), LAST_COLUMN);
      if (nameOf(cell) !== "table-cell" || cell.children.length === 0) continue;
      const style = styleOf(cell) ?? attribute(columns[start], "default-cell-style-name");
      if (cell.attributes["calcext:value-type"] === "error") {
        book.leftOut.add("formulas that show an error");
      } else text.addBlocks(cell, content, text.look(style, {}));
      const shown = content.lines();
      for (let column = start; shown && column < end; column++) {
        if (isHidden(row) || columns[column] && isHidden(columns[column])) {
          book.leftOut.add("hidden rows and columns");
        } else cells.set(column, shown);
      }
    }
    const next = number + repeats(row, "number-rows-repeated");
    for (; cells.size > 0 && number < next; number++) yield { number, cells };
    number = next;
  }
}

function readSheets(body: XmlElement, text: OpenDocumentText, book: Content): void {
  const all = childrenOf(body, "table");
  const shown = all.filter((sheet) => text.setting(styleOf(sheet), "table", "display") !== "false");
  if (shown.length < all.length) book.leftOut.add("hidden sheets");
  addSheets(
    book,
    shown.map((sheet) => ({
      name: attribute(sheet, "name") ?? "",
      rows: rowsOf(sheet, text, book),
      addBoxes: () => childrenOf(sheet, "shapes").forEach((shapes) => text.addBlocks(shapes, book)),
    })),
  );
}

function boxesIn(parent: XmlElement | undefined, text: OpenDocumentText, deck: Content): Box[] {
  return childrenOf(parent).flatMap((shape): Box[] => {
    const [name, role] = [nameOf(shape), attribute(shape, "class") ?? ""];
    if (name === "g" || name === "a") return boxesIn(shape, text, deck);
    if (name === "annotation") deck.leftOut.add("comments");
    if (!shape.name.startsWith("draw:") || MARGINALIA.has(role)) return [];
    const content = deck.inner();
    text.addBlocks(shape, content);
    const [x, y, width, height] = ["x", "y", "width", "height"].map((key) => {
      const length = attribute(shape, key) ?? "0";
      return parseFloat(length) * (POINTS.get(length.slice(-2)) ?? 1);
    });
    return [{ content, isTitle: role === "title", across: [x, x + width], down: [y, y + height] }];
  });
}

function readSlides(body: XmlElement, text: OpenDocumentText, deck: Content): void {
  if (find(body, "footer-decl")?.text) deck.leftOut.add("headers and footers");
  for (const slide of childrenOf(body, "page")) {
    if (text.setting(styleOf(slide), "drawing-page", "visibility") === "hidden") {
      deck.leftOut.add("hidden slides");
      continue;
    }
    const notes = deck.inner();
    for (const { content } of boxesIn(find(slide, "notes"), text, deck)) notes.add(content);
    addSlide(deck, boxesIn(slide, text, deck), notes);
  }
}

export function readOpenDocument(zip: Zip, content: Content): void {
  const [root, styles] = [xmlAt(zip, "content.xml")!, xmlAt(zip, "styles.xml")];
  const text = new OpenDocumentText(root, styles, xmlAt(zip, "META-INF/manifest.xml"));
  const [body] = childrenOf(find(root, "body"));
  if (nameOf(body) === "spreadsheet") return readSheets(body, text, content);
  if (nameOf(body) !== "text") return readSlides(body, text, content);
  text.addBlocks(body, content);
  const margins = within(find(styles, "master-styles"), "p");
  if (margins.some(({ text }) => /\p{L}/u.test(text))) content.leftOut.add("headers and footers");
}
