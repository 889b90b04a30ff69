/** The encoding that HTML says that it has. */

const BYTE_ORDER_MARKS: readonly [string, string][] = [
  ["\xef\xbb\xbf", "utf-8"],
  ["\xff\xfe", "utf-16le"],
  ["\xfe\xff", "utf-16be"],
];
/** The standard asks for the first 1,024 bytes, but browsers look further and sites rely on it. */
const HEAD_BYTES = 8192;
const CHARSET = /(?:charset|encoding)\s{0,9}=\s{0,9}["']?\s{0,9}([\w:.-]+)/i;

function encodingIn(declaration: string): string | undefined {
  try {
    const label = CHARSET.exec(declaration)?.[1];
    return label && new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** By its byte-order mark, else its `Content-Type`, else its `<meta>`. A name for `TextDecoder`. */
export function declaredEncoding(bytes: Uint8Array, contentType = ""): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, HEAD_BYTES));
  const outer = BYTE_ORDER_MARKS.find(([mark]) => head.startsWith(mark))?.[1] ??
    encodingIn(contentType);
  if (outer) return outer;
  const inner = head.match(/<(?:meta|\?xml)\s[^<>]*/gi)?.map(encodingIn).find((name) => name);
  // If the tag could be read as ASCII, the page is not in UTF-16.
  return inner?.startsWith("utf-16") ? "utf-8" : inner;
}
