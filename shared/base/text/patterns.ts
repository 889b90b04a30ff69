/** A pattern for any of the words, or small patterns, that white space parts. */
export function anyOf(words: string): string {
  return `(?:${words.trim().split(/\s+/).join("|")})`;
}

/** As `matchAll`, which copies its pattern on every call: 0.3 ms for one with Unicode classes. */
export function* matchesOf(text: string, global: RegExp): Generator<RegExpExecArray> {
  for (let from = 0; from <= text.length;) {
    global.lastIndex = from;
    const match = global.exec(text);
    if (!match) break;
    from = Math.max(global.lastIndex, match.index + 1);
    yield match;
  }
  global.lastIndex = 0;
}
