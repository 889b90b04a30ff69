/** Pasted text that is a web page's source is read as the page. */
import { htmlBlocks } from "../../html/blocks.ts";
import type { Source } from "../source.ts";

/** More than this takes too long to parse. It stays text, and is refused for its length. */
const MOST_HTML = 500_000;
const OPENING_CHARACTERS = 2000;

const PREAMBLE = /^(?:\s|```html|<\?xml[^>]*>|<!--.*?-->)*/is;
const WHOLE_PAGE = /^<(?:!doctype\s+html|html|head|body|meta)[\s>]/i;
const PART_OF_PAGE = /^<(?:p|div|table|[uod]l|h[1-6]|section|article|main|form|style)[\s>]/i;
/** Markdown may open and close with a tag, and its line ends matter. */
const MARKDOWN_LINE = /^(?:#{1,6} |[-*] |\*\*)/m;

function isHtml(text: string): boolean {
  const opening = text.slice(0, OPENING_CHARACTERS).replace(PREAMBLE, "");
  return WHOLE_PAGE.test(opening) ||
    (PART_OF_PAGE.test(opening) && text.trimEnd().endsWith(">") && !MARKDOWN_LINE.test(text));
}

/** Anything that is not HTML comes back as it is. */
export function asReadable(source: Source): Source {
  if (typeof source !== "string" || source.length > MOST_HTML || !isHtml(source)) return source;
  return htmlBlocks(source.trim().replace(/^```html|```$/g, ""));
}
