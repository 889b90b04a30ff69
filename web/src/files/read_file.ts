/** Takes the text out of a user's file, so that the file itself never leaves their computer. */
import type { Extract } from "./extract.ts";

export const FILE_TYPES = ".txt,.md,.markdown,.json,.csv,.tsv,.html,.htm,.vtt,.srt,.pdf,.rtf," +
  ".docx,.pptx,.xlsx,.odt,.odp,.ods";

/** Throws an error that tells the user why a file cannot be read. */
export async function readFile(file: Blob): Promise<Extract> {
  return (await import("./choose_reader.ts")).readByContent(file);
}
