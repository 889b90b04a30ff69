/**
 * Takes Markdown and HTML out of a line. Every pattern is bounded, so that time grows with the
 * text's length: a full Markdown lexer is quadratic on unclosed emphasis.
 */
import { decodeHTMLStrict } from "entities/decode";

const TERMINAL_COLOUR = new RegExp(String.raw`\x1b\[[\d;]{0,20}m`, "g");
const UNSEEN = /[\u00ad\u200b\u2060\ufeff](?!$)|(?![\t\n])\p{Cc}/gu;
/** One inside a number is meant. */
const NO_BREAK_SPACE = /(?<!\d)[\u00a0\u202f]|[\u00a0\u202f](?!\d)/g;
/** Only tags that are HTML's, so that "<5k" and "<your name>" stay. */
const TAG =
  /<\/?(?:a|b|i|u|em|strong|span|font|mark|small|big|code|ins|sub|img|p|div|center|ul|ol|h[1-6]|details|summary)(?:\s[^<>=]{1,40}=[^<>]{0,500})?\s?\/?>/;
const MARKUP = new RegExp(
  [
    /\\(?<literal>[!-/:-@[-`{-~])/,
    /`(?<code>[^`]{1,500})`/,
    /~~[^\s~][^~]{0,500}~~ ?|<(?<struck>s|del|strike)>[^<]{0,500}<\/\k<struck>> ?|<!--[^<>]{0,500}-->/,
    /!\[[^[\]]{0,500}\]\([^()]{1,500}\)|\[\^\w{1,20}\]/,
    /\[(?<linked>[^[\]]{1,500})\]\([^()\s]{1,500}(?: "[^"]{0,200}")?\)/,
    /<(?<address>https?:\/\/[^\s<>]{1,500})>/,
    /(?<lineEnd><br ?\/?>|<\/?li>)/,
    TAG,
    /(?<entity>&#?\w{1,30};)/,
    /(?<![\d*])\*\*(?<bold>[^\s*](?:[^*]|\*(?!\*)){0,1000}?\*?)\*\*(?!\*)/,
    /(?<![\p{L}\p{N}*_])(?<mark>\*{1,3}|_{1,3})(?<marked>[^\s*_](?:(?:[^*_]|(?<=\w)_(?=[^\W_])){0,500}?[^\s*_\\])?)\k<mark>(?![\p{L}\p{N}*_])/u,
  ].map(({ source }) => source).join("|"),
  "giu",
);

function unmarked(text: string): string {
  if (!/[\\`~<[&*_]/.test(text)) return text;
  return text.replace(MARKUP, (...match) => {
    const { literal, code, address, lineEnd, entity, linked, bold, marked } = match.at(-1);
    if (lineEnd) return "\n";
    if (entity) return decodeHTMLStrict(entity);
    return literal ?? code ?? address ?? unmarked(linked ?? bold ?? marked ?? "");
  });
}

/** Struck-out text goes, a link keeps its words, and `<br>` is a line end. */
export function plainText(marked: string): string {
  return unmarked(marked.replace(TERMINAL_COLOUR, "").replace(UNSEEN, ""))
    .replace(NO_BREAK_SPACE, " ").trim();
}
