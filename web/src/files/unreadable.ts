/** Kinds of file that owners have and that cannot be read, known by how they begin. */
import { LOCKED, Refusal } from "./refusal.ts";

export const PICTURE = "This is a picture, and its words can't be read. Type or paste them";
const SIGNATURES: readonly [RegExp, string][] = [
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|II\*\0|MM\0\*|BM.{4}\0{4}|8BPS\0)/s, PICTURE],
  [/^\0.{3}ftyp(?:hei|mif1|avif)/s, PICTURE],
  [
    /^(?:\0.{3}ftyp|ID3.\0|\xff[\xfb\xf3]|RIFF.{4}(?:WAVE|AVI )|OggS\0|fLaC\0|.E\xdf\xa3)/s,
    "This is a recording. Add its transcript instead, such as a .vtt or .srt file",
  ],
  [
    /^(?:Rar!\p{Cc}|7z\xbc\xaf|[^\P{Cc}\s\x80-\x9f]\x8b)/u,
    "This is an archive. Unpack it, and add the files inside",
  ],
  [
    /^bplist0/,
    "This is one of Apple's own files, such as a web archive. Save it as PDF, or paste its text",
  ],
];

const COMPOUND_FILE = "\xd0\xcf\x11\xe0";
/** Old Office files and locked new ones are all compound files, and differ in their streams. */
const STREAMS: readonly [string, string][] = [
  ["EncryptedPackage", LOCKED],
  ["__substg1.0", "This is an Outlook message. Paste its text"],
  ["PowerPoint Document", "This is an old PowerPoint file (.ppt). Save it as .pptx first"],
  ["WordDocument", "This is an old Word file (.doc). Save it as .docx first"],
  ["Workbook", "This is an old Excel file (.xls). Save it as .xlsx first"],
];

export function refuseUnreadable(bytes: Uint8Array): void {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  if (start.startsWith(COMPOUND_FILE)) {
    const names = new TextDecoder("utf-16le").decode(bytes);
    throw new Refusal(
      STREAMS.find(([name]) => names.includes(name))?.[1] ??
        "This is an old or password-protected Office file. Save it as a plain .docx, .xlsx or .pptx",
    );
  }
  const refusal = SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  if (refusal) throw new Refusal(refusal);
}
