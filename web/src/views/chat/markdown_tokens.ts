/** Reads a reply as Markdown, in the way that it was meant. */
import { Marked, type MarkedExtension, type Token, type Tokens } from "marked";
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

/** **Note:**text, which the usual rules leave open for want of a space. */
const TIGHT_LABEL = /^\*\*([\p{L}\p{N}][^*`\\\n]*[:.!?])\*\*(?=[\p{L}\p{N}])/u;

const asMeant: MarkedExtension = {
  tokenizer: {
    // "2024. That was…" is a sentence.
    list: (rest) => /^ *\d{3,}[.)]/.test(rest) ? undefined : false,
    emStrong(rest): Tokens.Strong | false {
      const [raw, text] = rest.match(TIGHT_LABEL) ?? [];
      return raw ? { type: "strong", raw, text, tokens: this.lexer.inlineTokens(text) } : false;
    },
  },
};

const reader = new Marked({ gfm: true, breaks: true }, markedCjkFriendly(), asMeant, literalMarks);

export function markdownTokens(text: string): Token[] {
  return reader.lexer(text);
}
