/** The likeliest encoding of text that is not Unicode, nor plainly Western. */
import { detectAll } from "jschardet";
import { countOddities } from "../../../shared/features/import/western.ts";

export interface Encoding {
  /** For `TextDecoder`. */
  label: string;
  /** For the owner. */
  title: string;
}

/** By the detector's names: those that people's files are in, and a browser can decode. */
const ENCODINGS = new Map<string, Encoding>([
  ["Windows-1252", "windows-1252", "Western (Windows-1252)"],
  ["MacRoman", "macintosh", "Western (Mac Roman)"],
  ["Windows-1250", "windows-1250", "Central European (Windows-1250)"],
  ["ISO-8859-2", "iso-8859-2", "Central European (ISO 8859-2)"],
  ["Windows-1251", "windows-1251", "Cyrillic (Windows-1251)"],
  ["KOI8-R", "koi8-r", "Cyrillic (KOI8-R)"],
  ["IBM866", "ibm866", "Cyrillic (DOS 866)"],
  ["Windows-1253", "windows-1253", "Greek (Windows-1253)"],
  ["Windows-1254", "windows-1254", "Turkish (Windows-1254)"],
  ["Windows-1255", "windows-1255", "Hebrew (Windows-1255)"],
  ["Windows-1256", "windows-1256", "Arabic (Windows-1256)"],
  ["Windows-1257", "windows-1257", "Baltic (Windows-1257)"],
  ["Windows-1258", "windows-1258", "Vietnamese (Windows-1258)"],
  ["CP874", "windows-874", "Thai (Windows-874)"],
  ["CP932", "shift_jis", "Japanese (Shift JIS)"],
  ["EUC-JP", "euc-jp", "Japanese (EUC-JP)"],
  ["CP949", "euc-kr", "Korean (EUC-KR)"],
  ["GB18030", "gb18030", "Simplified Chinese (GBK)"],
  ["Big5", "big5", "Traditional Chinese (Big5)"],
].map(([detected, label, title]) => [detected.toLowerCase(), { label, title }]));

const SAMPLE_BYTES = 20_000;
/** On a few words the detector's scores are close, so how common an encoding is counts too. */
const ADVANTAGES = new Map([["windows-1252", 1.3], ["macintosh", 0.5]]);

/** The lines with a byte above ASCII, since the others are the same in every encoding. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  for (let start = 0; start < bytes.length && sample.length < SAMPLE_BYTES;) {
    const line = bytes.subarray(start, bytes.indexOf(0x0a, start) + 1 || bytes.length);
    const first = line.findIndex((byte) => byte > 0x7f);
    if (first >= 0) sample.push(...line.subarray(Math.max(first - 20, 0), first + SAMPLE_BYTES));
    start += line.length;
  }
  return Uint8Array.from(sample);
}

export function guessEncoding(bytes: Uint8Array): Encoding | undefined {
  const sample = sampleOf(bytes);
  const options = { minimumThreshold: 0, detectEncodings: [...ENCODINGS.keys()] };
  const guesses = detectAll(sample, options).flatMap(({ encoding: name, confidence }) => {
    const encoding = ENCODINGS.get(name?.toLowerCase() ?? "");
    if (!encoding) return [];
    const text = new TextDecoder(encoding.label).decode(sample, { stream: true });
    const oddShare = countOddities(text) / (text.match(/[^\0-\x7f]+/g)?.length ?? 1);
    const advantage = ADVANTAGES.get(encoding.label) ?? 1;
    return [{ encoding, score: confidence * advantage / (1 + 10 * oddShare) }];
  });
  return guesses.sort((first, second) => second.score - first.score).at(0)?.encoding;
}
