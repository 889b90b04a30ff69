import { clip } from "./clean.ts";

/** A title without the characters that some system refuses in a file's name. */
export function fileStem(title: string): string {
  return clip(title.replace(/[\p{Cc}/\\:*?"<>|]+/gu, " ").trim(), 80) || "canvas";
}

/** For the download of all of a user's data. */
export function archiveName(): string {
  return `value-canvas-data-${new Date().toISOString().slice(0, 10)}.zip`;
}
