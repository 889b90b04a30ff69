/**
 * The XML inside a zip, within limits. The directory is read here because fflate's `unzipSync`
 * trusts the sizes in it, and its streaming `Unzip` loses its place at a zip stored inside a zip.
 */
import { Inflate } from "fflate";
import { Refusal } from "../refusal.ts";

/** A small file can unpack to gigabytes. */
const MAX_PART_BYTES = 30_000_000;
const MAX_TOTAL_BYTES = 100_000_000;
/** Deflate swells a thousandfold at most, so one step cannot pass a limit by much. */
const STEP_BYTES = 4096;
const XML_PART = /\.(?:xml|rels)$|^mimetype$/i;

const [ENTRY, END, END_64_LOCATOR] = [0x02014b50, 0x06054b50, 0x07064b50];
const [STORED, DEFLATED, IS_IN_ZIP_64] = [0, 8, 0xffffffff];

interface Entry {
  name: string;
  method: number;
  isEncrypted: boolean;
  packed: Uint8Array;
  claimedSize: number;
  checksum: number;
}

export interface Zip {
  names: string[];
  /** By lower-case path. */
  parts: Map<string, Uint8Array>;
}

/** The offsets are those of PKWARE's APPNOTE, section 4.3. Reading past the end throws. */
function entriesOf(bytes: Uint8Array): Entry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const huge = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (long(end) !== END) end--;
  let at = end >= 20 && long(end - 20) === END_64_LOCATOR
    ? huge(huge(end - 12) + 48)
    : long(end + 16);
  const entries: Entry[] = [];
  const utf8 = new TextDecoder();
  while (long(at) === ENTRY) {
    const nameEnd = at + 46 + short(at + 28);
    let extra = nameEnd;
    const [claimedSize, packedSize, header] = [24, 20, 42].map((offset) => {
      if (long(at + offset) !== IS_IN_ZIP_64) return long(at + offset);
      if (extra === nameEnd) {
        while (short(extra) !== 1) extra += 4 + short(extra + 2);
        return huge(extra += 4);
      }
      return huge(extra += 8);
    });
    const start = header + 30 + short(header + 26) + short(header + 28);
    entries.push({
      name: utf8.decode(bytes.subarray(at + 46, nameEnd)).replaceAll("\\", "/"),
      method: short(at + 10),
      isEncrypted: (short(at + 8) & 1) === 1,
      packed: bytes.subarray(start, start + packedSize),
      claimedSize,
      checksum: long(at + 16),
    });
    at = nameEnd + short(at + 30) + short(at + 32);
  }
  if (at > end || entries.length < Math.min(short(end + 10), 0xfffe)) {
    throw new Error("The zip's directory is broken");
  }
  return entries;
}

function requireWithinLimits(part: number, total: number): void {
  if (part <= MAX_PART_BYTES && total <= MAX_TOTAL_BYTES) return;
  const limit = part > MAX_PART_BYTES ? MAX_PART_BYTES : MAX_TOTAL_BYTES;
  throw new Refusal(
    `This file is too long to read: it unpacks to more than ${limit / 1e6} MB. ` +
      "Paste the part about your business",
  );
}

function unpack({ method, packed }: Entry, onGrowth: (size: number) => void): Uint8Array {
  if (method !== STORED && method !== DEFLATED) throw new Error(`Unknown compression ${method}`);
  const chunks: Uint8Array[] = [];
  let size = 0;
  const take = (chunk: Uint8Array): void => {
    onGrowth(size += chunk.length);
    chunks.push(chunk);
  };
  if (method === STORED) take(packed);
  else {
    const inflate = new Inflate(take);
    for (let at = 0; at < packed.length; at += STEP_BYTES) {
      inflate.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
    }
  }
  const whole = new Uint8Array(size);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

const CRC_STEPS = Int32Array.from({ length: 256 }, (_, step) => {
  for (let bit = 0; bit < 8; bit++) step = step >>> 1 ^ (step & 1 ? 0xedb88320 : 0);
  return step;
});

function crc32(bytes: Uint8Array): number {
  let sum = -1;
  for (let at = 0; at < bytes.length; at++) sum = CRC_STEPS[(sum ^ bytes[at]) & 0xff] ^ sum >>> 8;
  return ~sum >>> 0;
}

export function openZip(bytes: Uint8Array): Zip {
  const entries = entriesOf(bytes);
  let [claimed, total] = [0, 0];
  for (const { claimedSize, isEncrypted } of entries) {
    requireWithinLimits(claimedSize, claimed += claimedSize);
    if (isEncrypted) {
      throw new Refusal("This zip file is locked with a password. Add the files inside it instead");
    }
  }
  const unpacked = entries.filter(({ name }) => XML_PART.test(name)).map((entry) => {
    const part = unpack(entry, (size) => requireWithinLimits(size, total + size));
    total += part.length;
    return { ...entry, part };
  });
  // A changed byte can leave sound XML that has another figure in it.
  if (unpacked.some(({ part, checksum }) => crc32(part) !== checksum)) {
    throw new Error("A checksum is wrong");
  }
  return {
    names: entries.map(({ name }) => name),
    parts: new Map(unpacked.map(({ name, part }) => [name.toLowerCase(), part])),
  };
}
