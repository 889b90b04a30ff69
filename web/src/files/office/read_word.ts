/** A Word file as headings, paragraphs, lists and tables, with tracked changes taken as accepted. */
import type { XmlElement } from "@rgrove/parse-xml";
import type { Cell, Content, Omission } from "../content/content.ts";
import { checkBox, isPictureFont, type Run, signsOf, textOfRuns } from "../content/runs.ts";
import { addGraphic } from "./drawing.ts";
import type { Part } from "./parts.ts";
import { WordStyles } from "./word_styles.ts";
import { attribute, childrenOf, find, isOn, nameOf, within } from "./xml.ts";

/** Deleted text, settings, a second copy of a text box for old readers, and phonetic guides. */
const NOT_SHOWN = new Set(["del", "moveFrom", "pPr", "rPr", "sdtPr", "Fallback", "rt"]);
const CHARACTERS = new Map(
  Object.entries({ tab: "\t", ptab: "\t", br: "\n", cr: "\n", noBreakHyphen: "-" }),
);
const OMISSIONS = new Map<string, Omission>([
  ["footnoteReference", "footnotes and their marks"],
  ["endnoteReference", "footnotes and their marks"],
  ["commentReference", "comments"],
  ["pic", "pictures"],
  ["imagedata", "pictures"],
  ["object", "embedded files"],
  ["altChunk", "embedded files"],
]);

interface Word {
  part: Part;
  styles: WordStyles;
}

interface Paragraph {
  runs: Run[];
  /** Text boxes and diagrams, which follow the paragraph that anchors them. */
  floating: Content;
  styles: XmlElement[];
}

function isShown(element: XmlElement): boolean {
  const name = nameOf(element);
  return !NOT_SHOWN.has(name) && !(name === "sdt" && isOn(find(element, "sdtPr", "showingPlcHdr")));
}

/** An old-style check box or drop-down list keeps its state in its settings alone. */
function fieldText(field: XmlElement): string {
  const [box, list] = [find(field, "checkBox"), find(field, "ddList")];
  if (box) return checkBox(isOn(find(box, "checked") ?? find(box, "default")) ?? false);
  const chosen = Number(attribute(find(list, "result") ?? find(list, "default")) ?? 0);
  return attribute(childrenOf(list, "listEntry")[chosen]) ?? "";
}

function runText(element: XmlElement, run: XmlElement, { leftOut }: Content): string | undefined {
  const name = nameOf(element);
  if (name === "ffData") return fieldText(element);
  if (name === "sym") {
    const code = String.fromCharCode(parseInt(attribute(element, "char") ?? "20", 16));
    return signsOf(code, attribute(element, "font") ?? "", leftOut);
  }
  if (name !== "t") return CHARACTERS.get(name);
  const font = attribute(find(run, "rPr", "rFonts"), "ascii") ?? "";
  return isPictureFont(font) ? signsOf(element.text, font, leftOut) : element.text;
}

function gather(parent: XmlElement, word: Word, paragraph: Paragraph, run?: XmlElement): void {
  const { floating, runs } = paragraph;
  const look = run && word.styles.look(run, paragraph.styles);
  if (run && !look) return;
  for (const child of childrenOf(parent).filter(isShown)) {
    const name = nameOf(child);
    const [omission, text] = [OMISSIONS.get(name), run && runText(child, run, floating)];
    if (omission) floating.leftOut.add(omission);
    else if (text !== undefined) runs.push({ text, ...look });
    else if (name === "txbxContent") addBlocks(child, word, floating);
    else if (name === "graphicData" && !/wordprocessing/.test(attribute(child, "uri") ?? "")) {
      addGraphic(floating, child, word.part);
    } else gather(child, word, paragraph, name === "r" ? child : run);
  }
}

/** Rows and cells may stand inside content controls. One that shows its prompt keeps its place. */
function rowOf(row: XmlElement, word: Word, content: Content): Cell[] {
  const skipped = Number(attribute(find(row, "trPr", "gridBefore")) ?? 0);
  const cells = within(row, "tc").map((cell) => {
    const inner = content.inner();
    const merge = find(cell, "tcPr", "vMerge");
    const control = cell.parent?.parent as XmlElement;
    if ((!merge || attribute(merge) === "restart") && isShown(control)) {
      addBlocks(cell, word, inner);
    }
    return { content: inner, columns: Number(attribute(find(cell, "tcPr", "gridSpan")) ?? 1) };
  });
  return skipped > 0 ? [{ content: content.inner(), columns: skipped }, ...cells] : cells;
}

function blocksIn(parent: XmlElement): XmlElement[] {
  return childrenOf(parent).filter(isShown)
    .flatMap((child) =>
      ["p", "tbl", "altChunk"].includes(nameOf(child)) ? [child] : blocksIn(child)
    );
}

function addBlocks(parent: XmlElement, word: Word, content: Content): void {
  const blocks = blocksIn(parent);
  let [runs, floating]: [Run[], Content] = [[], content.inner()];
  for (const [at, block] of blocks.entries()) {
    if (nameOf(block) === "altChunk") content.leftOut.add("embedded files");
    else if (nameOf(block) === "tbl") {
      const rows = within(block, "tr").filter((row) => !find(row, "trPr", "del"));
      content.addTable(rows.map((row) => rowOf(row, word, content)));
    } else {
      gather(block, word, { runs, floating, styles: word.styles.ofParagraph(block) });
      // A paragraph whose end was deleted runs on into the next.
      const next = blocks.at(at + 1);
      if (find(block, "pPr", "rPr", "del") && next && nameOf(next) === "p") continue;
      content.addParagraph(textOfRuns(runs, content.leftOut), word.styles.paragraphStyle(block));
      content.add(floating);
      [runs, floating] = [[], content.inner()];
    }
  }
}

export function readWord(part: Part, content: Content): void {
  addBlocks(find(part.root, "body")!, { part, styles: new WordStyles(part) }, content);
  const margins = part.linked("header", "footer").flatMap(({ root }) => within(root, "t"));
  if (margins.some(({ text }) => /\p{L}/u.test(text))) content.leftOut.add("headers and footers");
}
