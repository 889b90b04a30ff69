import { getDocument } from "unpdf/pdfjs";
import { isBlank } from "../../../../shared/base/text/clean.ts";
import type { Extract } from "../extract.ts";

const ERRORS_ONLY = 0;

async function pagesOf(data: Uint8Array): Promise<string[]> {
  // The page's content policy forbids WebAssembly, which only pictures need.
  const task = getDocument({ data, useWasm: false, verbosity: ERRORS_ONLY });
  try {
    const pdf = await task.promise;
    const pages: string[] = [];
    for (let number = 1; number <= pdf.numPages; number++) {
      const { items } = await (await pdf.getPage(number)).getTextContent();
      const pieces = items.map((item) => "str" in item ? item.str + (item.hasEOL ? "\n" : "") : "");
      pages.push(pieces.join(""));
    }
    return pages;
  } catch (cause) {
    const message = cause instanceof Error && cause.name === "PasswordException"
      ? "This PDF is locked with a password. Save a copy without one, or paste its text"
      : "This PDF is damaged and can't be read. Save it again, or paste its text";
    throw new Error(message, { cause });
  } finally {
    await task.destroy();
  }
}

export async function readPdf(bytes: Uint8Array): Promise<Extract> {
  const pages = await pagesOf(bytes);
  const blank = pages.filter(isBlank).length;
  if (blank === pages.length) {
    throw new Error(
      "This PDF has no text to read: it looks like a scan. Use the original, or paste the text",
    );
  }
  const warning = `No text was found on ${blank} of the PDF's ${pages.length} pages. ` +
    "A scanned page can't be read.";
  return { text: pages.join("\n\n"), ...blank > 0 ? { warning } : {} };
}
