/** A file of characters: notes, delimited text or a saved page, in whatever encoding. */
import { declaredEncoding } from "../../../shared/features/html/charset.ts";
import {
  decodeUnicode,
  decodeWestern,
  requireText,
} from "../../../shared/features/import/decode.ts";
import { isPlainlyWestern } from "../../../shared/features/import/western.ts";
import type { Extract } from "./extract.ts";
import { Refusal } from "./refusal.ts";
import { PICTURE } from "./unreadable.ts";

const PROLOGUE = /^(?:\s|<\?xml[^>]*>|<!--[^]*?-->)*/;
const PAGE = /^<(?:!doctype\s+html|html|head|body|meta|title)[\s>]/i;
const TAG =
  /<\/?(?:p|div|span|h[1-6]|ul|ol|li|dl|table|section|article|main|pre|br|b|strong)[\s/>]/i;
const MARKDOWN_HEADING = /^#{1,6} /m;
const OTHER_MARKUP: readonly [RegExp, string][] = [
  [/^<(?:svg|!DOCTYPE svg)/, PICTURE],
  [
    /^<(?:\?mso-application|office:document|w:wordDocument|Workbook\s)/,
    "This document was saved as XML. Save it as .docx, .xlsx or .pptx first",
  ],
  [
    /^(?:From: <Saved by|MIME-Version:)[^]*multipart\/related/,
    "This is a web archive. Save the page as HTML, or paste its text",
  ],
];
const SHIFT_TO_JAPANESE = "\x1b$B";

function contentStart(text: string): string {
  return text.slice(0, 8192).replace(PROLOGUE, "");
}

/** Only for markup that is less than a whole page does the file's name count. */
function isHtml(text: string, name: string): boolean {
  const start = contentStart(text);
  if (PAGE.test(start)) return true;
  if (/\.x?html?$/i.test(name)) return TAG.test(text);
  return start.search(TAG) === 0 && text.trimEnd().endsWith(">") && !MARKDOWN_HEADING.test(text);
}

async function decode(bytes: Uint8Array): Promise<Extract> {
  const unicode = decodeUnicode(bytes);
  if (unicode?.includes(SHIFT_TO_JAPANESE)) {
    return { text: new TextDecoder("iso-2022-jp").decode(bytes) };
  }
  if (unicode !== undefined) return { text: unicode };

  const { text, guessed } = decodeWestern(bytes);
  requireText(text);
  const declared = PAGE.test(contentStart(text)) ? declaredEncoding(bytes) : undefined;
  if (declared && declared !== "utf-8") return { text: new TextDecoder(declared).decode(bytes) };
  if (isPlainlyWestern(guessed.join("\n"))) return { text };

  const utf8 = new TextDecoder().decode(bytes);
  const [sound, broken] = [/[^\0-\x7f\ufffd]/g, /\ufffd/g].map((kind) =>
    utf8.match(kind)?.length ?? 0
  );
  if (sound >= broken * 2) {
    return {
      text: utf8,
      warning: "Some of this file's characters are damaged, and show as \ufffd.",
    };
  }
  const encoding = (await import("./guess_encoding.ts")).guessEncoding(bytes);
  if (!encoding) {
    throw new Refusal("This file's encoding is not known. Save it as UTF-8, or paste its text");
  }
  return {
    text: new TextDecoder(encoding.label).decode(bytes),
    warning: `This file does not say its encoding, and was read as ${encoding.title}. ` +
      "If its letters look wrong, save it as UTF-8 or paste its text.",
  };
}

export async function readText(bytes: Uint8Array, name: string): Promise<Extract> {
  const decoded = await decode(bytes);
  const text = requireText(decoded.text);
  const refusal = OTHER_MARKUP.find(([mark]) => mark.test(contentStart(text)))?.[1];
  if (refusal) throw new Refusal(refusal);
  if (!isHtml(text, name)) return { ...decoded, text };
  const page = (await import("./read_html.ts")).readHtml(text);
  const warning = [decoded.warning, page.warning].filter((each) => each).join(" ");
  return { ...page, ...warning ? { warning } : {} };
}
