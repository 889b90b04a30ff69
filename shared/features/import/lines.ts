/** Markdown, plain text and a Word file's blocks, as one kind of line. */
import { isBlank, linesOf } from "../../base/text/clean.ts";
import type { SourceBlock } from "../../contract/import.ts";

export interface Line {
  text: string;
  /** Set for a line that is styled as a heading. */
  level?: number;
  /** Set for a list item: its text without the bullet or the number. */
  item?: string;
  /** Indented under a list item, as an editor wraps a long one. */
  continues?: boolean;
}

/** Word's own bullet is U+F0B7 once its font is gone. */
const TYPED_MARKER = /^(?:[-*+–—]\s+|[•·▪◦‣●\uf0b7]\s*|o\t|\(?\d{1,3}[.)]\s+)(?=\S)/u;
const MARKDOWN_MARKER = /^(?:[-*+]\s+|•\s*(?=\S)|\d{1,9}[.)]\s+)/;
const MARKDOWN_HEADING = /^(#{1,6})\s+(.*)$/s;
const MARKDOWN_RULE = /^(?:-{3,}|={3,}|\*{3,})$/;
/**
 * Bounded, so that time grows with the text's length. The lexer of marked 18.4 is quadratic on
 * unclosed emphasis: 20 KB of `*a **b* ` takes it seconds, where this reads 1 MB in 0.2 s.
 */
const MARKDOWN_INLINE = new RegExp(
  [
    /\\(?<escaped>[!-/:-@[-`{-~])/,
    /`(?<code>[^`]{1,500})`/,
    /\[(?<label>[^[\]]{1,500})\]\((?<address>[^()\s]{1,500})\)/,
    /(?<![\p{L}\p{N}])(?<mark>\*{1,3}|_{1,3}|~~)(?<marked>[^\s*_~](?:[^*_~]{0,500}[^\s*_~\\])?)\k<mark>(?![\p{L}\p{N}])/u,
  ].map(({ source }) => source).join("|"),
  "gu",
);

/** Undoes `escapeMarkdown`, and drops the emphasis that someone has added since. */
function withoutMarkup(markdown: string): string {
  return markdown.replace(MARKDOWN_INLINE, (...match) => {
    const { escaped, code, label, address, marked } = match.at(-1);
    return escaped ?? code ??
      (label ? `${withoutMarkup(label)} (${address})` : withoutMarkup(marked));
  });
}

function typedLine(text: string): Line {
  return TYPED_MARKER.test(text) ? { text, item: text.replace(TYPED_MARKER, "") } : { text };
}

/** Looking for emphasis takes too long in more text than this, which only an export can be. */
const MOST_WITH_EMPHASIS = 1_000_000;

function unescaped(markdown: string): string {
  return markdown.replace(/\\([!-/:-@[-`{-~])/g, "$1");
}

function markdownLine(source: string, plain: typeof unescaped): Line {
  const [, marks, title] = source.match(MARKDOWN_HEADING) ?? [];
  if (marks) return { text: plain(title.replace(/\s#{1,6}$/, "").trim()), level: marks.length };
  const [marker] = source.match(MARKDOWN_MARKER) ?? [];
  if (!marker) return { text: plain(source) };
  const item = plain(source.slice(marker.length));
  return { text: marker + item, item };
}

/** The lines that show something, with their indents. Blank ones cost nothing, however many. */
function rawLines(text: string): string[] {
  return (text.match(/^[^\S\n\r\u2028\u2029]*\S.*/gm) ?? []).filter((raw) => !isBlank(raw));
}

function eachLine(raws: readonly string[], read: (source: string) => Line): Line[] {
  return raws.map((raw) => ({ ...read(raw.trim()), continues: /^\s/.test(raw) }));
}

export function plainLines(text: string): Line[] {
  return eachLine(rawLines(text), typedLine);
}

export function markdownLines(text: string): Line[] {
  const plain = text.length > MOST_WITH_EMPHASIS ? unescaped : withoutMarkup;
  const kept = rawLines(text).filter((raw) => !MARKDOWN_RULE.test(raw.trim()));
  return eachLine(kept, (source) => markdownLine(source, plain));
}

export function blockLines(blocks: readonly SourceBlock[]): Line[] {
  return blocks.flatMap((block): Line[] => {
    if (block.kind === "table") return block.rows.flat().flatMap(linesOf).map(typedLine);
    if (block.kind === "list") {
      return block.items.map((item) => linesOf(item).join(" ")).map((text) => ({
        text,
        item: text,
      }));
    }
    // What follows a line break in a heading was typed below it, not in it.
    return linesOf(block.text).map((text, at) =>
      block.kind === "heading" && at === 0 ? { text, level: block.level } : typedLine(text)
    );
  }).filter(({ text }) => !isBlank(text));
}

/** The items of a list field. */
export function itemsOf(lines: readonly Line[]): string[] {
  const items: string[] = [];
  let afterItem = false;
  for (const { text, item, continues } of lines) {
    if (item === undefined && continues && afterItem) items[items.length - 1] += ` ${text}`;
    else {
      items.push(item ?? text);
      afterItem = item !== undefined;
    }
  }
  return items;
}
