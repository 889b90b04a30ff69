/** Chooses a reader by what a file holds, since its extension is often wrong. */
import { isBlank } from "../../../shared/base/text/clean.ts";
import { requireFileSize } from "../../../shared/features/import/decode.ts";
import { spokenText } from "../../../shared/features/import/transcript.ts";
import type { Extract } from "./extract.ts";
import { readText } from "./read_text.ts";
import { Refusal } from "./refusal.ts";
import { refuseUnreadable } from "./unreadable.ts";

const START_BYTES = 65_536;
/** A download may put headers before it. Notes that only mention "%PDF-" have no object after it. */
const PDF = /^%PDF-|%PDF-\d\.\d[^]{0,1024}?\d \d+ obj\b/;

async function extract(bytes: Uint8Array, name: string): Promise<Extract> {
  const start = new TextDecoder("latin1").decode(bytes.subarray(0, START_BYTES));
  if (start.startsWith("PK\x03\x04") || start.startsWith("PK\x05\x06")) {
    return (await import("./office/read_office.ts")).readOffice(bytes);
  }
  if (/^(?:ï»¿)?\s*\{\\rtf/.test(start)) return (await import("./rtf/read_rtf.ts")).readRtf(bytes);
  refuseUnreadable(bytes);
  const pdfAt = start.search(PDF);
  if (pdfAt >= 0) return (await import("./pdf/mod.ts")).readPdf(bytes.slice(pdfAt));
  return readText(bytes, name);
}

export async function readByContent(file: Blob): Promise<Extract> {
  requireFileSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { warning, ...whole } = await extract(bytes, file instanceof File ? file.name : "");
  // A meeting's captions are also handed out as Word files.
  const spoken = spokenText(whole.text);
  const read = spoken === undefined ? whole : { text: spoken };
  if (isBlank(read.text)) {
    throw new Refusal(`This file has no text in it${warning ? `. ${warning.slice(0, -1)}` : ""}`);
  }
  return { ...read, ...warning ? { warning } : {} };
}
