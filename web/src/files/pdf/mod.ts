/** Reads a PDF as the headings, paragraphs, lists and tables that it was made from. */
import { clip } from "../../../../shared/base/text/clean.ts";
import { sourceText } from "../../../../shared/features/import/source.ts";
import type { Extract } from "../extract.ts";
import { isMostlyRightToLeft } from "./direction.ts";
import { fillIn, withoutBlanks } from "./fields.ts";
import { furnitureOf } from "./furniture.ts";
import { endsInHyphen } from "./hyphens.ts";
import { readable, UNKNOWN } from "./letters.ts";
import { type Line, linesOf, type Surroundings } from "./lines.ts";
import { letThePageDraw, openPdf, type RawPage, type RawPdf } from "./pages.ts";
import { blocksOf } from "./blocks.ts";
import { regionsIn, type Structure, structureOf } from "./tags.ts";

interface Sheet {
  width: number;
  height: number;
  lines: Line[];
  around: Surroundings;
  /** Its main text's, and then one for each other quarter turn that has text. */
  structures: Structure[];
  /** What runs across it at a slant, as a watermark does. */
  slanted: string[];
  hasUnmappedFont: boolean;
}

const SELDOM_HYPHENATES = /Skia|Microsoft|Google/;
const MOST_NAMED = 3;

function sheetOf({ width, height, tree, fields, ...drawing }: RawPage): Sheet {
  const { glyphs, hasUnmappedFont } = readable(drawing.glyphs);
  const isRightToLeft = isMostlyRightToLeft(glyphs.map(({ text }) => text));
  const around = {
    rules: drawing.rules,
    dots: drawing.dots,
    isRightToLeft,
    hasFields: fields.length > 0,
  };
  const bare = { ...around, rules: [], dots: [] };
  // The text of a scan is a few degrees off.
  const turns = Map.groupBy(
    fields.length > 0 ? withoutBlanks(glyphs) : glyphs,
    ({ angle }) => (angle + 10) % 90 <= 20 ? Math.round(angle / 90) % 4 * 90 : angle,
  );
  if (!turns.has(0)) turns.set(0, []);
  const structures: Structure[] = [];
  const slanted: string[] = [];
  for (const [angle, own] of [...turns].sort(([, a], [, b]) => b.length - a.length)) {
    if (angle % 90 !== 0 && own.length < glyphs.length / 2) {
      slanted.push(...linesOf(own, bare).slice(0, MOST_NAMED).map(({ text }) => text));
      continue;
    }
    // A field is tied to its label by where the two stand.
    const structure = structureOf(own, fields.length > 0 ? null : tree);
    for (const part of structure.parts) part.lines = linesOf(part.glyphs, angle ? bare : around);
    if (structure.untagged) {
      // A list's bullets and numbers may be among it, far from their items.
      structure.untagged.lines = structure.untagged.lines
        .filter(({ text }) => !/^(?:\d{1,2}\.?|[^\p{L}\p{N}])$/u.test(text))
        .map((line) => ({ ...line, isUntagged: true }));
    }
    const [{ lines }] = structure.parts;
    if (angle === 0) lines.push(...fillIn(lines, fields));
    structures.push(structure);
  }
  const lines = structures[0].parts.flatMap((part) => part.lines);
  return { width, height, lines, around, structures, slanted, hasUnmappedFont };
}

function warningsOf(pdf: RawPdf, sheets: Sheet[], text: string, leftOut: string[]): string[] {
  const { pageCount, isCut, lacksCMap } = pdf;
  const blank = sheets.filter(({ lines, hasUnmappedFont }, at) =>
    !lines.length && !hasUnmappedFont && !pdf.pages[at].isPlain
  );
  const unmapped = sheets.filter(({ hasUnmappedFont }) => hasUnmappedFont);
  const named = [...new Set(leftOut)].map((each) => `“${clip(each, 80)}”`);
  const more = named.length > MOST_NAMED ? ` and ${named.length - MOST_NAMED} more` : "";
  return [
    (isCut || sheets.length < pageCount) &&
    `This PDF is too long to read whole: reading stopped ${isCut ? "on" : "after"} page ` +
      `${sheets.length} of ${
        pageCount.toLocaleString("en")
      }. Save the pages that matter as a PDF of their own.`,
    blank.length > 0 &&
    `No text was found on ${blank.length} of the PDF's ${pageCount} pages. A scanned page can't be read.`,
    unmapped.length > 0 &&
    `Text was left out of ${unmapped.length} of the PDF's ${pageCount} pages, because its font does not say which letters it draws.`,
    lacksCMap &&
    "Some Chinese, Japanese or Korean text was left out, because its character map could not be loaded.",
    text.includes(UNKNOWN) &&
    `The PDF's fonts do not say what some characters are. Each is shown as ${UNKNOWN}.`,
    named.length > 0 &&
    `Headers, footers and watermarks were left out: ${
      named.slice(0, MOST_NAMED).join(", ")
    }${more}.`,
  ].filter((warning) => warning !== false);
}

function whyNoText({ lacksCMap }: RawPdf, sheets: Sheet[]): string {
  if (lacksCMap) {
    return "This PDF needs a Chinese, Japanese or Korean character map, which could not be loaded. Check your connection and try again";
  }
  return sheets.some(({ hasUnmappedFont }) => hasUnmappedFont)
    ? "This PDF's fonts do not say which letters they draw, so its text can't be read. Use the original, or type the text"
    : "This PDF has no text to read: it looks like a scan. Use the original, or paste the text";
}

/** Throws an error that tells the user why it cannot be read. */
export async function readPdf(bytes: Uint8Array): Promise<Extract> {
  const pdf = await openPdf(bytes);
  if (pdf.hasOnlyXfa) {
    throw new Error(
      "This PDF is an XFA form, which only Adobe Reader can show. Print it to a new PDF from there, or paste its text",
    );
  }
  const sheets: Sheet[] = [];
  for (const page of pdf.pages) {
    sheets.push(sheetOf(page));
    await letThePageDraw();
  }
  const furniture = furnitureOf(sheets);
  const isAllFurniture = sheets.every(({ lines }) =>
    lines.every((own) => furniture.lines.has(own))
  );
  // A scan may have a line of text stamped on each page.
  for (const sheet of sheets) {
    sheet.lines = sheet.lines.filter((line) => !furniture.lines.has(line));
  }
  const pages = sheets.map(({ width, around, structures }) => {
    for (const part of isAllFurniture ? [] : structures[0].parts) {
      part.lines = part.lines.filter((line) => !furniture.lines.has(line));
    }
    return { width, regions: structures.flatMap((structure) => regionsIn(structure, around)) };
  });
  const hasHyphens = sheets.some(({ lines }) => lines.some(({ text }) => endsInHyphen(text)));
  const blocks = blocksOf(pages, {
    dictionary: hasHyphens ? (await import("./english.ts")).ENGLISH : new Set(),
    seldomHyphenates: SELDOM_HYPHENATES.test(pdf.producer),
  });
  const text = sourceText(blocks);
  if (!/[\p{L}\p{N}]/u.test(text)) throw new Error(whyNoText(pdf, sheets));
  const slanted = sheets.flatMap(({ slanted }) => slanted);
  const leftOut = [...isAllFurniture ? [] : furniture.wording, ...slanted];
  const warning = warningsOf(pdf, sheets, text, leftOut).join(" ");
  return { text, blocks, ...warning && { warning } };
}
