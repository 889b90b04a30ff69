/** A text file's bytes → its text, however an editor saved it. It runs in a browser too. */
import { ApiError } from "../../base/errors.ts";
import { IMPORT_LIMITS } from "../../base/limits.ts";

const BYTE_ORDER_MARKS: readonly [string, readonly number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];
const NOT_TEXT: readonly [RegExp, string][] = [
  [/^%PDF-\d/, "This is a PDF, not plain text. Give it a name that ends in .pdf"],
  [/^\{\\rtf/, "This is a Rich Text file. Save it as .docx or .txt first"],
  [/^ÐÏ.à¡±/s, "This is an old or password-protected Word file. Save it as a plain .docx first"],
];
const UNREADABLE = "This is not a text file. Use a .txt, .md, .json, .docx or .pdf file";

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

/** UTF-8 wherever it is valid and Windows-1252 elsewhere, since pasting can mix the two. */
function decodeBytes(bytes: Uint8Array): string {
  const [windows, utf8] = [new TextDecoder("windows-1252"), new TextDecoder("utf-8")];
  const strict = new TextDecoder("utf-8", { fatal: true });
  const decode = (part: Uint8Array, otherwise: () => string): string => {
    try {
      return strict.decode(part);
    } catch {
      return otherwise();
    }
  };
  return decode(bytes, () => {
    // With no valid multi-byte character at all, no line is UTF-8.
    if (!/[^\0-\x7f\ufffd]/.test(utf8.decode(bytes))) return windows.decode(bytes);
    const lines: string[] = [];
    for (let start = 0; start < bytes.length;) {
      const line = bytes.subarray(start, bytes.indexOf(0x0a, start) + 1 || bytes.length);
      lines.push(decode(line, () => windows.decode(line)));
      start += line.length;
    }
    return lines.join("");
  });
}

/**
 * Reads UTF-8, UTF-16 and Windows-1252, with or without a byte-order mark.
 * Throws an `ApiError` that says why a file is too large or is not text.
 */
export function decodeText(bytes: Uint8Array): string {
  requireFileSize(bytes.length);
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const refusal = NOT_TEXT.find(([signature]) => signature.test(start))?.[1];
  if (refusal) throw new ApiError("invalid_request", refusal);

  const [marked, mark = []] =
    BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte)) ?? [];
  const encoding = marked ?? unmarkedUtf16(bytes) ?? "utf-8";
  const body = bytes.subarray(mark.length);
  const text = tidyText(
    encoding === "utf-8" ? decodeBytes(body) : new TextDecoder(encoding).decode(body),
  );
  const sample = text.slice(0, 4096);
  const controls = sample.match(/[^\P{Cc}\t\n]|\ufffd/gu)?.length ?? 0;
  if (controls > sample.length / 50) throw new ApiError("invalid_request", UNREADABLE);
  return text;
}
