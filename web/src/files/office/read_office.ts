/**
 * Tells the kinds of zipped document apart. The readers are our own because the kept libraries
 * drop what decides a value: strike-through, placeholders, number formats and what is hidden.
 */
import { Content } from "../content/content.ts";
import type { Extract } from "../extract.ts";
import { LOCKED, Refusal, unlessDamaged } from "../refusal.ts";
import { Part, textAt } from "./parts.ts";
import { openZip, type Zip } from "./zip.ts";

const OTHER_KINDS: readonly [RegExp, string][] = [
  [
    /\.iwa$|^Index\.zip$|^index\.apxl|^buildVersionHistory\.plist$/,
    "This is a Pages, Keynote or Numbers file. Export it as Word, PowerPoint, Excel or PDF first",
  ],
  [/^xl\/workbook\.bin$/, "This is a binary Excel workbook. Save it as .xlsx first"],
  [/^META-INF\/container\.xml$/, "This is an e-book. Save it as PDF, or paste its text"],
  [
    /^content\.xml$|^(?:word|xl|ppt)\/.*\.xml$/,
    "This document is damaged. Save it again, or paste its text",
  ],
  [
    /^\[Content_Types\]\.xml$/,
    "This kind of document can't be read. Save it as PDF, or paste its text",
  ],
];

function refusalOf({ names }: Zip): Refusal {
  return new Refusal(
    OTHER_KINDS.find(([mark]) => names.some((name) => mark.test(name)))?.[1] ??
      "This is a zip file, not a document. Unzip it, and add the files inside",
  );
}

/** What the first names in a zip suggest, for when its directory cannot be read. */
function likelyKind(bytes: Uint8Array): string {
  const start = new TextDecoder("latin1").decode(bytes.subarray(0, 20_000));
  if (start.includes("word/")) return "Word file";
  if (start.includes("ppt/")) return "PowerPoint file";
  return /xl\/(?:work|_rels|styles)/.test(start) ? "Excel file" : "file";
}

async function readerOf(zip: Zip, main?: Part): Promise<(content: Content) => void> {
  if (textAt(zip, "mimetype")?.includes("opendocument")) {
    if (textAt(zip, "META-INF/manifest.xml")?.includes("encryption-data")) {
      throw new Refusal(LOCKED);
    }
    const { readOpenDocument } = await import("./read_open_document.ts");
    return (content) => readOpenDocument(zip, content);
  }
  // Word for the web calls its main part document2.xml.
  const name = main?.path.match(/(document|workbook|presentation)\d*\.xml$/i)?.[1].toLowerCase();
  if (!main || !name || main.path.startsWith("visio/")) throw refusalOf(zip);
  const read = name === "document"
    ? (await import("./read_word.ts")).readWord
    : name === "workbook"
    ? (await import("./read_workbook.ts")).readWorkbook
    : (await import("./read_deck.ts")).readDeck;
  return (content) => read(main, content);
}

export async function readOffice(bytes: Uint8Array): Promise<Extract> {
  const kind = likelyKind(bytes);
  const zip = unlessDamaged(kind, () => openZip(bytes));
  const [main] = unlessDamaged(kind, () => new Part(zip).linked("officeDocument"));
  const read = await readerOf(zip, main);
  const content = new Content();
  unlessDamaged(kind, () => read(content));
  return content.extract();
}
