/** A pattern for any of the words, or small patterns, that white space parts. */
export function anyOf(words: string): string {
  return `(?:${words.trim().split(/\s+/).join("|")})`;
}
