/** Users' text goes in as a JSON string with no tag in it, so it cannot pass for our own words. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(/<(?=\s*[/a-z])/gi, "\\u003c");
}
