/**
 * A span of glyphs may say what text it stands for. Browsers rely on that for ligatures, Thai and
 * Indian scripts. pdf.js does not pass it on, so a second library finds it in the page's content.
 */
import {
  decodePDFRawStream,
  PDFArray,
  PDFDict,
  PDFDocument,
  PDFHexString,
  PDFName,
  type PDFObject,
  PDFRawStream,
  PDFString,
} from "@cantoo/pdf-lib";
import type { Drawing, Glyph } from "./drawing.ts";

const SPAN_OR_FORM =
  /\/Span\s*(?:<<(?<entries>[^]{0,2000}?)>>|\/\S{1,99})\s*BDC|\/(?<form>[^\s/]{1,99})\s+Do\b/g;
const ACTUAL_TEXT = /\/ActualText\s*(?:<(?<hex>[\da-f\s]*)>|\((?<literal>(?:\\[^]|[^\\)])*)\))/i;
const DEEPEST_FORM = 4;

function contentOf(object: PDFObject | undefined): string {
  if (object instanceof PDFArray) {
    return object.asArray().map((_, at) => contentOf(object.lookup(at))).join("\n");
  }
  if (!(object instanceof PDFRawStream)) return "";
  return Array.from(decodePDFRawStream(object).decode(), (byte) => String.fromCharCode(byte))
    .join("");
}

/** For each span, in the order that they are drawn. */
function textsIn(content: string, resources?: PDFDict, depth = 0): (string | undefined)[] {
  return [...content.matchAll(SPAN_OR_FORM)].flatMap(({ groups: { entries, form } = {} }) => {
    if (!form) {
      const { hex, literal } = entries?.match(ACTUAL_TEXT)?.groups ?? {};
      if (hex !== undefined) return [PDFHexString.of(hex.replace(/\s/g, "")).decodeText()];
      return [literal === undefined ? undefined : PDFString.of(literal).decodeText()];
    }
    const drawn = resources?.lookupMaybe(PDFName.of("XObject"), PDFDict)?.lookup(PDFName.of(form));
    const isForm = drawn instanceof PDFRawStream &&
      drawn.dict.lookup(PDFName.of("Subtype")) === PDFName.of("Form");
    if (!isForm || depth === DEEPEST_FORM) return [];
    const own = drawn.dict.lookupMaybe(PDFName.of("Resources"), PDFDict);
    return textsIn(contentOf(drawn), own ?? resources, depth + 1);
  });
}

function withTexts(glyphs: readonly Glyph[], texts: readonly (string | undefined)[]): Glyph[] {
  const spans = Map.groupBy(glyphs, ({ span }) => span);
  return glyphs.flatMap((glyph) => {
    const text = texts[glyph.span ?? -1];
    const own = spans.get(glyph.span) ?? [];
    // A span of more than a word is left as it is drawn.
    if (text === undefined || own.length > 12 || /\S\s+\S/.test(text)) return [glyph];
    if (glyph !== own[0]) return [];
    const letters = own.some(({ width }) => width > 0) ? own.filter(({ width }) => width > 0) : own;
    const x = Math.min(...letters.map(({ x }) => x));
    const width = Math.max(...letters.map(({ x, width }) => x + width)) - x;
    return [{ ...letters[0], text, x, width }];
  });
}

/** A page whose spans can't be matched with pdf.js's keeps its glyphs. */
export async function readSpans(bytes: Uint8Array, pages: readonly Drawing[]): Promise<void> {
  const pdf = await PDFDocument.load(bytes, { password: "", updateMetadata: false });
  for (const [at, page] of pages.entries()) {
    if (page.spanCount === 0) continue;
    const { node } = pdf.getPage(at);
    const texts = textsIn(contentOf(node.Contents()), node.Resources());
    if (texts.length === page.spanCount) page.glyphs = withTexts(page.glyphs, texts);
  }
}
