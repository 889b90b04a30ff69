const HTML_ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => HTML_ENTITIES[character]);
}

/** A bare address is linked as it stands, so a backslash in it would show. */
function unlinkIfEscaped(word: string): string {
  return word.includes("\\") ? word.replace(/:(?=\/\/)|(?<=www)\./gi, "\\$&") : word;
}

/**
 * Makes one line read as plain text in Markdown. Only what would be taken as markup is escaped,
 * so that `Revenue <5k & rising` is also readable in the source.
 */
export function escapeMarkdown(line: string): string {
  const repeats = (character: string): boolean =>
    line.indexOf(character) !== line.lastIndexOf(character);
  const mayLink = /\][(:[]|^\[[ xX]\]/.test(line);
  return line
    .replace(/\\(?=[!-/:-@[-`{-~]|$)|`|<(?=[A-Za-z/!?]|[^\s<>]{1,64}@)|&(?=#?\w{1,32};)/g, "\\$&")
    .replace(/[*~]/g, (mark) => repeats(mark) ? `\\${mark}` : mark)
    .replace(/(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, "\\_")
    .replace(/[[\]]/g, mayLink ? "\\$&" : "$&")
    .replace(/^(?:[>|]|[-+*](?=\s|$)|[-=:](?=[-=:|\s]*$)|#(?=#*(?:\s|$)))/, "\\$&")
    .replace(/^(\d+)([.)])(?=\s|$)/, "$1\\$2")
    .replace(/(?<=\s)#+$/, "\\$&")
    .replace(/\S+/g, unlinkIfEscaped);
}

/** For a few words that are set inside other Markdown, where even a lone mark can find a mate. */
export function escapeLiteral(words: string): string {
  return words.replace(/[\\`*_~[\]<]|&(?=#?\w+;)/g, "\\$&");
}
