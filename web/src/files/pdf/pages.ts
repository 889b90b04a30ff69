/** Opens a PDF with pdf.js, and takes from each page what the layout is worked out from. */
import { AnnotationMode, getDocument, OPS } from "unpdf/pdfjs";
import { dataFactory } from "./cmaps.ts";
import { type Drawing, drawingOf, type Font } from "./drawing.ts";
import { type Field, fieldsOf } from "./fields.ts";
import type { Tag } from "./tags.ts";

export interface RawPage extends Drawing {
  width: number;
  height: number;
  /** It has no picture and no outlined text, so with no glyphs it is just an empty page. */
  isPlain: boolean;
  tree: Tag | null;
  fields: Field[];
}

export interface RawPdf {
  /** From the first, as far as the limits allow. */
  pages: RawPage[];
  pageCount: number;
  /** The last of `pages` was not read to its end. */
  isCut: boolean;
  producer: string;
  /** Its form is held as XML, which only Adobe's reader draws. */
  hasOnlyXfa: boolean;
  lacksCMap: boolean;
}

type Pdf = Awaited<ReturnType<typeof getDocument>["promise"]>;

const MOST_PAGES = 200;
/** Three times what an import may have, since the owner can cut the text down first. */
const MOST_GLYPHS = 300_000;
const MOST_FIELDS = 1000;
const PLAIN_OPERATORS = 20;
const ERRORS_ONLY = 0;

async function pageOf(pdf: Pdf, number: number, mostGlyphs: number): Promise<RawPage> {
  const page = await pdf.getPage(number);
  const view = page.getViewport({ scale: 1 });
  const operators = await page.getOperatorList({ annotationMode: AnnotationMode.DISABLE });
  // A font that could not be read is an error's message.
  const fontOf = (id: string): Font => Object(page.commonObjs.has(id) && page.commonObjs.get(id));
  const read = {
    ...drawingOf(operators, view, fontOf, mostGlyphs),
    width: view.width,
    height: view.height,
    isPlain: operators.fnArray.length < PLAIN_OPERATORS &&
      !operators.fnArray.includes(OPS.transform),
    tree: await page.getStructTree().catch(() => null),
    fields: fieldsOf(await page.getAnnotations(), view.transform).slice(0, MOST_FIELDS),
  };
  page.cleanup();
  return read;
}

export async function openPdf(bytes: Uint8Array): Promise<RawPdf> {
  let lacksCMap = false;
  const task = getDocument({
    // pdf.js takes the buffer away from its owner.
    data: new Uint8Array(bytes),
    // The page's content policy forbids WebAssembly, which only pictures need.
    useWasm: false,
    maxImageSize: 1,
    disableFontFace: true,
    // For a font's name, which tells whether it is bold.
    fontExtraProperties: true,
    useWorkerFetch: false,
    BinaryDataFactory: dataFactory(() => lacksCMap = true),
    verbosity: ERRORS_ONLY,
  });
  try {
    const pdf = await task.promise;
    const pages: RawPage[] = [];
    let room = MOST_GLYPHS;
    while (pages.length < Math.min(pdf.numPages, MOST_PAGES) && room > 0) {
      pages.push(await pageOf(pdf, pages.length + 1, room));
      room -= pages[pages.length - 1].glyphs.length;
      await letThePageDraw();
    }
    if (pages.some(({ glyphs }) => glyphs.some(({ span }) => span !== undefined))) {
      // Without it, a glyph that has no letter is still marked and warned of.
      await import("./spans.ts").then(({ readSpans }) => readSpans(bytes, pages)).catch(() => {});
    }
    const info: { Producer?: string; IsXFAPresent?: boolean } = (await pdf.getMetadata()).info;
    return {
      pages,
      pageCount: pdf.numPages,
      isCut: room === 0,
      producer: info.Producer ?? "",
      hasOnlyXfa: !!info.IsXFAPresent && pages.every(({ fields }) => fields.length === 0),
      lacksCMap,
    };
  } catch (cause) {
    const message = cause instanceof Error && cause.name === "PasswordException"
      ? "This PDF is locked with a password. Save a copy without one, or paste its text"
      : "This PDF is damaged and can't be read. Save it again, or paste its text";
    throw new Error(message, { cause });
  } finally {
    await task.destroy();
  }
}

/** All of this runs on the tab's one thread. A timer would be slowed in a hidden tab. */
export function letThePageDraw(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}
