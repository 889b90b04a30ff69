/** Rich Text's syntax: groups in braces, of control words and bytes. */

export interface Control {
  word: string;
  number?: number;
}

export interface Group {
  /** Its first control word, which says what it is. */
  kind: string;
  /** Marked with `\*`: a reader that does not know its kind skips it. */
  isOptional: boolean;
  items: Item[];
}

/** Bytes are text, in the code page of the font that they are set in. */
export type Item = Group | Control | Uint8Array;

const TOKEN = /\\([a-zA-Z]+)(-?\d+)? ?|\\'([\da-fA-F]{2})|\\([^])|[{}]|[\r\n\0]+|[^\\{}\r\n\0]+/y;

export function isGroup(item: Item): item is Group {
  return "items" in item;
}

/** Throws if the file ends before its last brace. */
export function parseRtf(bytes: Uint8Array): Group {
  // One character for each byte.
  const source = new TextDecoder("latin1").decode(bytes);
  const open: Group[] = [];
  TOKEN.lastIndex = source.indexOf("{");
  for (let match; (match = TOKEN.exec(source));) {
    const [token, word, digits, hex, symbol] = match;
    const group = open[open.length - 1];
    if (token === "{") {
      open.push({ kind: "", isOptional: false, items: [] });
      group?.items.push(open[open.length - 1]);
    } else if (token === "}") {
      open.pop();
      if (open.length > 0) continue;
      if (/\\par\b/.test(source.slice(TOKEN.lastIndex))) break;
      return group;
    } else if (word === "bin") TOKEN.lastIndex += Math.max(Number(digits) || 0, 0);
    else if (word) {
      if (group.items.length === 0) group.kind = word;
      group.items.push({ word, number: digits === undefined ? undefined : Number(digits) });
    } else if (hex) group.items.push(Uint8Array.of(parseInt(hex, 16)));
    else if (symbol === "*") group.isOptional ||= group.items.length === 0;
    else if (symbol && "\\{}".includes(symbol)) {
      group.items.push(Uint8Array.of(symbol.charCodeAt(0)));
    } else if (symbol) group.items.push({ word: /[\r\n]/.test(symbol) ? "par" : symbol });
    else if (!/^[\r\n\0]/.test(token)) {
      group.items.push(bytes.subarray(match.index, TOKEN.lastIndex));
    }
  }
  throw new Error("Its braces do not match");
}

export function groupsIn({ items }: Group, kind?: string): Group[] {
  return items.filter(isGroup)
    .flatMap((group) => !kind || group.kind === kind ? [group] : groupsIn(group, kind));
}

/** The number of a control word, in the group or any inside it. */
export function numberOf({ items }: Group, word: string): number | undefined {
  for (const item of items) {
    const number = isGroup(item)
      ? numberOf(item, word)
      : "word" in item && item.word === word && item.number;
    if (typeof number === "number") return number;
  }
}
