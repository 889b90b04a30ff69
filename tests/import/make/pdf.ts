/** PDFs that are drawn by hand, as report generators draw them: no tags, and one string a line. */
import { PDFDocument, PDFName, PDFString, StandardFonts } from "@cantoo/pdf-lib";

/** Text, its left edge, its baseline from the page's top, and how it is set. */
export type Drawn = [string, number, number, { size?: number; bold?: boolean; rotate?: unknown }?];

export const HEIGHT = 842;

/** `more` may add to the document before it is saved. */
export async function drawnPdf(pages: Drawn[][], more = (_pdf: PDFDocument): unknown => {}) {
  const pdf = await PDFDocument.create();
  const [plain, heavy] = [StandardFonts.Helvetica, StandardFonts.HelveticaBold]
    .map((name) => pdf.embedStandardFont(name));
  for (const lines of pages) {
    const page = pdf.addPage([595, HEIGHT]);
    for (const [text, x, y, { size = 11, bold, ...rest } = {}] of lines) {
      page.drawText(text, { x, y: HEIGHT - y, size, font: bold ? heavy : plain, ...rest });
    }
  }
  await more(pdf);
  return await pdf.save();
}

/** Lines at an even pitch. */
export const down = (lines: string[], x = 72, y = 100): Drawn[] =>
  lines.map((text, at) => [text, x, y + 14 * at]);

/** Adds lines in a font that the file names and does not hold. Each is its codes, in hexadecimal. */
export function inCidFont(pdf: PDFDocument, encoding: string, ordering: string, lines: string[]) {
  const BaseFont = "Mincho";
  const font = pdf.context.obj({
    Type: "Font",
    Subtype: "Type0",
    BaseFont,
    Encoding: encoding,
    DescendantFonts: [{
      Type: "Font",
      Subtype: "CIDFontType0",
      BaseFont,
      CIDSystemInfo: {
        Registry: PDFString.of("Adobe"),
        Ordering: PDFString.of(ordering),
        Supplement: 2,
      },
      FontDescriptor: { Type: "FontDescriptor", FontName: BaseFont, Flags: 6 },
    }],
  });
  const { node } = pdf.getPage(0);
  node.setFontDictionary(PDFName.of("Cid"), pdf.context.register(font));
  const shown = lines.map((codes, at) => {
    const place = encoding.endsWith("V") ? `${400 - 20 * at} 600` : `72 ${600 - 20 * at}`;
    return `BT /Cid 12 Tf ${place} Td <${codes}> Tj ET`;
  });
  node.addContentStream(pdf.context.register(pdf.context.stream(shown.join("\n"))));
}

export const utf16 = (text: string) =>
  [...text].map((letter) => letter.charCodeAt(0).toString(16).padStart(4, "0")).join("");
