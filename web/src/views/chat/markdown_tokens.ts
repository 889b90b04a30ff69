/** Reads a reply as Markdown, in the way that it was meant. */
import { Marked, type MarkedExtension, type Token } from "marked";
import markedCjkFriendly from "marked-cjk-friendly";

/** A letter of a script that puts spaces between words. In the others, emphasis has none around it. */
const LETTER = String.raw`[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]`;

/** Marks that neither open nor close anything. */
const LITERAL = new RegExp(
  [
    // 5~7 days, ~£40
    String.raw`(?<!~)~(?!~)`,
    // 3*4, 2**8, 5~~7
    String.raw`(?<=\p{N})(?:\*\*?|~~)(?=\p{N})`,
    // price*hours, (a+b)*2, 10%*£40
    String.raw`(?<=${LETTER}|[\p{N})%])\*(?=${LETTER}|[\p{N}(\p{Sc}])`,
    // *.pdf, files/*
    String.raw`(?<!\S)\*(?=\.\w)|(?<=\w/)\*(?!\*)`,
    // first_name, 顧客_名前, __init__.py
    String.raw`(?<=[\p{L}\p{N}])_+(?=[\p{L}\p{N}(]|\.[a-z])`,
  ].join("|"),
  "gu",
);
const MASK = "a";

/** `false` leaves the mark to the usual rules, and `undefined` makes it text. */
function unlessMasked(rest: string, masked: string): false | undefined {
  const isMasked = masked[masked.length - rest.length] === MASK;
  // 5個*3: with no spaces to go by, a figure after a lone star makes it a product.
  const isProduct = /^\*\p{N}/u.test(rest) && /\p{L}/u.test(masked.at(-rest.length - 1) ?? "");
  return isMasked || isProduct ? undefined : false;
}

/** marked seeks a closing mark in a masked copy of the text, so the text itself stays as it is. */
const literalMarks: MarkedExtension = {
  hooks: { emStrongMask: (text) => text.replace(LITERAL, (marks) => MASK.repeat(marks.length)) },
  tokenizer: { emStrong: unlessMasked, del: unlessMasked },
};

const reader = new Marked({ gfm: true, breaks: true }, markedCjkFriendly(), literalMarks);

export function markdownTokens(text: string): Token[] {
  return reader.lexer(text);
}
