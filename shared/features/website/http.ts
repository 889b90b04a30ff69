/** One HTTP/1.1 GET over a connection that is already open. */
import { Buffer } from "node:buffer";
import { HTTPParser } from "http-parser-js";
import type { Allowance } from "./allowance.ts";
import type { Connection } from "./network.ts";

/** What a site's robots.txt calls us. */
export const ROBOT_NAME = "ValueCanvasBot";
const USER_AGENT = `${ROBOT_NAME}/1.0 (reads a few pages when a person asks; does not crawl)`;
/** Under the parser's limit on headers, which counts a read that ends a message as one. */
const READ_BYTES = 65_536;
/** This much unpacks to 2 MB at the very most, so a bomb is stopped early. */
const PACKED_STEP_BYTES = 2048;

// Some servers write a redirect's address in raw UTF-8.
HTTPParser.encoding = "utf8";

export interface Head {
  status: number;
  /** By lower-case name. */
  headers: Map<string, string>;
}

export interface Answer extends Head {
  /** Unpacked. */
  body: Uint8Array;
  /** Whether there was more than was wanted. */
  isCut: boolean;
}

/** How many bytes of the body to read, if any. It may throw to refuse the answer. */
export type Wanted = (head: Head) => number;

async function sendRequest(connection: Connection, url: URL): Promise<void> {
  // `URL` has escaped every space and line end.
  const lines = [
    `GET ${url.pathname}${url.search} HTTP/1.1`,
    `Host: ${url.host}`,
    `User-Agent: ${USER_AGENT}`,
    "Accept: text/html,application/xhtml+xml,*/*;q=0.1",
    "Accept-Encoding: gzip",
    "Connection: close",
  ];
  const bytes = new TextEncoder().encode(`${lines.join("\r\n")}\r\n\r\n`);
  for (let sent = 0; sent < bytes.length;) sent += await connection.write(bytes.subarray(sent));
}

async function unpack(packed: Uint8Array, encoding: string, most: number): Promise<Uint8Array> {
  let at = 0;
  const steps = new ReadableStream({
    pull(controller): void {
      if (at >= packed.length) return controller.close();
      controller.enqueue(new Uint8Array(packed.subarray(at, at += PACKED_STEP_BYTES)));
    },
  });
  const format = encoding.replace(/^x-/, "") as CompressionFormat;
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const part of steps.pipeThrough(new DecompressionStream(format))) {
    parts.push(part);
    if ((size += part.length) > most) break;
  }
  return Buffer.concat(parts);
}

/** Throws a plain error when the connection fails, or the answer is not HTTP or is cut short. */
export async function get(
  connection: Connection,
  url: URL,
  wanted: Wanted,
  allowance: Allowance,
): Promise<Answer> {
  const parser = new HTTPParser(HTTPParser.RESPONSE);
  const parts: Uint8Array[] = [];
  let head: Head | undefined;
  let [most, size, isWhole] = [Infinity, 0, false];

  const parseHeader = parser.parseHeader.bind(parser);
  parser.parseHeader = (line, headers) => {
    allowance.spend("pieces", 1);
    // Its pattern takes the square of a line of spaces.
    parseHeader(line.trimEnd(), headers);
  };
  parser.onHeadersComplete = ({ statusCode: status, headers: list }) => {
    allowance.spend("pieces", 1);
    if (status < 200 || head) return;
    head = { status, headers: new Map() };
    for (let at = 0; at < list.length; at += 2) {
      head.headers.set(list[at].toLowerCase(), list[at + 1]);
    }
    most = wanted(head);
  };
  parser.onBody = (chunk, offset, length) => {
    allowance.spend("pieces", 1);
    // It would take a negative length as a step back, and go round for ever.
    if (!(length > 0 && Number.isInteger(length))) throw new Error("A length is malformed");
    if (isWhole) return;
    parts.push(new Uint8Array(chunk.subarray(offset, offset + length)));
    size += length;
  };
  parser.onMessageComplete = () => isWhole = !!head;

  await sendRequest(connection, url);
  const buffer = Buffer.alloc(READ_BYTES);
  while (!isWhole && most > 0 && size <= most) {
    const count = await connection.read(buffer).catch((error) => {
      // Many servers end TLS without notice. The parser knows whether the answer was whole.
      if (error instanceof Deno.errors.UnexpectedEof) return null;
      throw error;
    });
    allowance.spend("pieces", 1);
    allowance.spend("bytes", count ?? 0);
    const outcome = count === null ? parser.finish() : parser.execute(buffer, 0, count);
    if (isWhole || most === 0) break;
    if (outcome instanceof Error) throw outcome;
    if (count === null) throw new Error("The answer ended early");
  }

  let body: Uint8Array = Buffer.concat(parts);
  const encoding = head!.headers.get("content-encoding")?.toLowerCase() ?? "";
  // A browser ignores the names that are no compression, such as "identity" and "utf-8".
  if (/gzip|deflate|br|zstd/.test(encoding) && most > 0 && size > 0) {
    body = size > most ? new Uint8Array() : await unpack(body, encoding, most);
    allowance.spend("bytes", Math.max(0, body.length - size));
  }
  return { ...head!, body: body.subarray(0, most), isCut: Math.max(size, body.length) > most };
}
