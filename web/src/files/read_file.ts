/** Takes the text out of a user's file, so that the file itself never leaves their computer. */
import { isBlank } from "../../../shared/base/text/clean.ts";
import { decodeText, requireFileSize } from "../../../shared/features/import/decode.ts";
import type { Extract } from "./extract.ts";

export const FILE_TYPES = ".txt,.md,.markdown,.json,.docx,.pdf";

/** Goes by what the file holds, since its extension is often wrong. */
async function extract(bytes: Uint8Array): Promise<Extract> {
  const start = String.fromCharCode(...bytes.subarray(0, 5));
  if (start === "%PDF-") return (await import("./pdf/mod.ts")).readPdf(bytes);
  if (!start.startsWith("PK\x03\x04")) return { text: decodeText(bytes) };
  const blocks = (await import("./read_word.ts")).readWord(bytes);
  const lines = blocks.flatMap((block) => block.kind === "list" ? block.items : block.text);
  return { blocks, text: lines.join("\n") };
}

/** Throws an error that tells the user why a file cannot be read. */
export async function readFile(file: Blob): Promise<Extract> {
  requireFileSize(file.size);
  const read = await extract(new Uint8Array(await file.arrayBuffer()));
  if (isBlank(read.text)) throw new Error("This file has no text in it");
  return read;
}
