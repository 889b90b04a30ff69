/** A text file's bytes → its text, however an editor saved it. It runs in a browser too. */
import { ApiError } from "../../base/errors.ts";
import { IMPORT_LIMITS } from "../../base/limits.ts";
import { countOddities } from "./western.ts";

const BYTE_ORDER_MARKS: readonly [string, readonly number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];
const NOT_TEXT: readonly [RegExp, string][] = [
  [/^%PDF-\d/, "This is a PDF, not plain text"],
  [/^\{\\rtf/, "This is a Rich Text file, not plain text"],
  [/^ÐÏ.à¡±/s, "This is an old or password-protected Word file, not plain text"],
];
const UNREADABLE = "This is not a text file, or a document of a kind that can be read";
const OTHER_ENCODING = "This file is not in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8";

/** Throws an `ApiError` that names the limit. */
export function requireFileSize(bytes: number): void {
  const limit = IMPORT_LIMITS.import_file_bytes;
  if (bytes > limit) throw new ApiError("too_large", `A file may be ${limit / 1e6} MB at most`);
}

/** One kind of line end, and no byte-order mark or DOS end-of-file mark. */
export function tidyText(text: string): string {
  const whole = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  // A file converted twice ends its lines in CR CR LF.
  return whole.replace(/^\ufeff+/, "").replace(/(?<!\r)\r+\n/g, "\n").replaceAll("\r", "\n");
}

/** Without a mark, UTF-16 shows in the zero byte of each space, digit and Latin letter. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 4096);
  for (const [at, byte] of sample.entries()) if (byte === 0) zeros[at % 2]++;
  const [few, many] = zeros.toSorted((first, second) => first - second);
  if (many < sample.length / 50 || few > many / 4) return undefined;
  return zeros[1] === many ? "utf-16le" : "utf-16be";
}

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Reads UTF-8 and UTF-16, with or without a byte-order mark. Undefined for anything else. */
export function decodeUnicode(bytes: Uint8Array): string | undefined {
  const [marked] =
    BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte)) ?? [];
  const encoding = marked ?? unmarkedUtf16(bytes) ?? "utf-8";
  return encoding === "utf-8" ? asUtf8(bytes) : new TextDecoder(encoding).decode(bytes);
}

export interface WesternText {
  text: string;
  /** The lines that were read as Windows-1252. */
  guessed: string[];
}

/** UTF-8 wherever a line is valid and Windows-1252 elsewhere, since pasting can mix the two. */
export function decodeWestern(bytes: Uint8Array): WesternText {
  const [windows, utf8] = [new TextDecoder("windows-1252"), new TextDecoder("utf-8")];
  const lenient = utf8.decode(bytes).split("\n");
  const guessed: string[] = [];
  const lines = windows.decode(bytes).replace(/^ï»¿/, "").split("\n").map((line, at) => {
    if (!lenient[at].includes("\ufffd")) return lenient[at];
    guessed.push(line);
    return line;
  });
  return { text: lines.join("\n"), guessed };
}

/** Throws an `ApiError` if what was decoded has too many control characters to be text. */
export function requireText(decoded: string): string {
  const text = tidyText(decoded);
  const sample = text.slice(0, 4096);
  const controls = sample.match(/[^\P{Cc}\t\n\f\x80-\x9f]|\ufffd/gu)?.length ?? 0;
  if (controls > sample.length / 50) throw new ApiError("invalid_request", UNREADABLE);
  return text;
}

/**
 * Reads a file of settings or data in UTF-8, UTF-16 or Windows-1252.
 * Throws an `ApiError` that says why a file is too large, is not text, or is in another encoding.
 */
export function decodeText(bytes: Uint8Array): string {
  requireFileSize(bytes.length);
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const refusal = NOT_TEXT.find(([signature]) => signature.test(start))?.[1];
  if (refusal) throw new ApiError("invalid_request", refusal);

  const unicode = decodeUnicode(bytes);
  const { text, guessed } = unicode === undefined ? decodeWestern(bytes) : { text: unicode };
  const tidy = requireText(text);
  // A comment among settings may be in any encoding, since nothing reads it.
  if (guessed?.some((line) => !/^\s*#/.test(line) && countOddities(line) > 0)) {
    throw new ApiError("invalid_request", OTHER_ENCODING);
  }
  return tidy;
}
