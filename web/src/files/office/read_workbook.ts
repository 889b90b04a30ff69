/** An Excel file's visible sheets, with each value as its cell shows it. */
import { parseXml, type XmlElement } from "@rgrove/parse-xml";
import type { Content } from "../content/content.ts";
import { type Look, textOfRuns } from "../content/runs.ts";
import { addSheets, type Sheet, type SheetRow } from "../content/sheet.ts";
import { addGraphic, addTextBody } from "./drawing.ts";
import { shownNumber } from "./number_formats.ts";
import { type Part, textAt } from "./parts.ts";
import { attribute, byAttribute, childrenOf, find, isOn, isTrue, nameOf, within } from "./xml.ts";

interface CellStyle {
  format: string | number;
  look: Look;
}

interface Workbook {
  content: Content;
  /** Unparsed, since a long sheet needs few of them. */
  strings: string[];
  styles: CellStyle[];
  countsFrom1904: boolean;
  /** A program that cannot calculate writes 0 for each formula, and leaves the sums to Excel. */
  awaitsCalculation: boolean;
}

const DAYS_BEFORE_1970 = 25_569;
const LAST_COLUMN = 16_384;

function lookOf(font: XmlElement | undefined): Look {
  const raised = attribute(find(font, "vertAlign")) === "superscript";
  return { struck: isOn(find(font, "strike")), raised };
}

function stylesOf(root: XmlElement | undefined): CellStyle[] {
  const formats = byAttribute(childrenOf(find(root, "numFmts")), "numFmtId");
  const fonts = childrenOf(find(root, "fonts"));
  return childrenOf(find(root, "cellXfs")).map((style) => {
    const id = attribute(style, "numFmtId") ?? "0";
    return {
      format: attribute(formats.get(id), "formatCode") ?? Number(id),
      look: lookOf(fonts[Number(attribute(style, "fontId"))]),
    };
  });
}

function stringsOf(part: Part | undefined): string[] {
  const xml = part && textAt(part.zip, part.path) || "";
  return xml.replace(/<(?:\w+:)?extLst[^]*|<\/(?:\w+:)?sst\s*>[^]*/, "").split(
    /(?=<(?:\w+:)?si[\s/>])/,
  ).slice(1);
}

function unescaped(text = ""): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r\n?/g, "\n");
}

function cellText(cell: XmlElement, book: Workbook): string {
  const { leftOut } = book.content;
  const [type, value] = [attribute(cell, "t") ?? "n", find(cell, "v")?.text ?? ""];
  const { format = 0, look = {} } = book.styles[Number(attribute(cell, "s") ?? 0)] ?? {};
  if (type === "s" && value || type === "inlineStr") {
    const runs = childrenOf(
      type === "s" ? parseXml(book.strings[Number(value)]).root! : find(cell, "is"),
    )
      .filter((run) => nameOf(run) !== "rPh").map((run) => ({
        text: unescaped((nameOf(run) === "t" ? run : find(run, "t"))?.text),
        ...find(run, "rPr") ? lookOf(find(run, "rPr")) : look,
      }));
    return textOfRuns(runs, leftOut);
  }
  const hasNoResult = type === "n" && find(cell, "f") &&
    (!value || value === "0" && book.awaitsCalculation);
  if (hasNoResult) leftOut.add("formulas with no saved result");
  if (type === "e") leftOut.add("formulas that show an error");
  if (!value || hasNoResult || type === "e") return "";
  let text = unescaped(value);
  if (type === "b") text = isTrue(value) ? "TRUE" : "FALSE";
  else if (type === "n") text = shownNumber(Number(value), format, book.countsFrom1904);
  else if (type === "d") {
    const days = Date.parse(value.replace(/(T[\d:.]+)$/, "$1Z")) / 86_400_000 + DAYS_BEFORE_1970;
    if (days) text = shownNumber(days, format || "d mmm yyyy", false);
  }
  return textOfRuns([{ text, struck: look.struck }], leftOut);
}

function columnOf(reference: string | undefined): number | undefined {
  return reference?.match(/[A-Z]/g)?.reduce(
    (sum, letter) => sum * 26 + letter.charCodeAt(0) - 64,
    0,
  );
}

/** Parses a row at a time, so that a sheet of a million rows costs no more than what is kept. */
function* rowsOf(data: string, outline: XmlElement, book: Workbook): Generator<SheetRow> {
  const hidden = new Uint8Array(LAST_COLUMN + 1);
  for (const range of childrenOf(find(outline, "cols"))) {
    if (!isTrue(attribute(range, "hidden"))) continue;
    hidden.fill(1, Number(attribute(range, "min")), Number(attribute(range, "max")) + 1);
  }
  let number = 0;
  for (const xml of data.split(/(?=<(?:\w+:)?row[\s/>])/).filter((piece) => piece.trim())) {
    number++;
    if (!/<(?:\w+:)?(?:v|is|f)[\s>]/.test(xml)) continue;
    const row = parseXml(xml).root!;
    number = Number(attribute(row, "r") ?? number);
    const cells = new Map<number, string>();
    let column = 0;
    for (const cell of childrenOf(row, "c")) {
      column = columnOf(attribute(cell, "r")) ?? column + 1;
      const text = cellText(cell, book).trim();
      if (!text) continue;
      if (hidden[column] || isTrue(attribute(row, "hidden"))) {
        book.content.leftOut.add("hidden rows and columns");
      } else cells.set(column, text);
    }
    yield { number, cells };
  }
}

function addDrawings(sheet: Part, content: Content): void {
  for (const drawing of sheet.linked("drawing")) {
    for (const element of within(drawing.root, "txBody", "pic", "graphicData", "Fallback")) {
      const name = nameOf(element);
      if (name === "txBody") addTextBody(content, element);
      if (name === "pic") content.leftOut.add("pictures");
      if (name === "graphicData") addGraphic(content, element, drawing);
    }
  }
}

function sheetOf(name: string, part: Part, book: Workbook): Sheet {
  const xml = textAt(part.zip, part.path) ?? "";
  const opening = /<(\w+:|)sheetData\s*>/.exec(xml);
  const start = opening ? opening.index + opening[0].length : 0;
  const end = opening ? xml.lastIndexOf(`</${opening[1]}sheetData`) : 0;
  const outline = parseXml(xml.slice(0, start) + xml.slice(end)).root!;
  const { leftOut } = book.content;
  if (part.linked("comments", "threadedComment").length > 0) leftOut.add("comments");
  // Without codes for the place, the font, the page's number and the like.
  const margins = find(outline, "headerFooter")?.text.replace(/&"[^"]*"|&K\w{6}|&\w|Page|of/g, "");
  if (/\p{L}/u.test(margins ?? "")) leftOut.add("headers and footers");
  return {
    name,
    rows: rowsOf(xml.slice(start, end), outline, book),
    addBoxes: () => addDrawings(part, book.content),
  };
}

export function readWorkbook(workbook: Part, content: Content): void {
  const book: Workbook = {
    content,
    strings: stringsOf(workbook.linked("sharedStrings").at(0)),
    styles: stylesOf(workbook.linked("styles").at(0)?.root),
    countsFrom1904: isTrue(attribute(find(workbook.root, "workbookPr"), "date1904")),
    awaitsCalculation: isTrue(attribute(find(workbook.root, "calcPr"), "fullCalcOnLoad")),
  };
  const names = new Map<Part, string>();
  for (const sheet of childrenOf(find(workbook.root, "sheets"))) {
    if ((attribute(sheet, "state") ?? "visible") !== "visible") {
      content.leftOut.add("hidden sheets");
    } else names.set(workbook.target(sheet), attribute(sheet, "name") ?? "");
  }
  addSheets(content, [...names].map(([part, name]) => sheetOf(name, part, book)));
}
