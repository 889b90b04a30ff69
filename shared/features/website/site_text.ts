/** A site's pages → texts that say nothing twice, and together fit an import. */
import { IMPORT_LIMITS } from "../../base/limits.ts";
import { cleanText, clip } from "../../base/text/clean.ts";
import type { SourceBlock } from "../../contract/import.ts";
import type { WebsiteResponse } from "../../contract/website.ts";
import { sourceText } from "../import/source.ts";
import { type Page, textIn } from "./page.ts";

/** A shorter line, such as a price or a client's name, can mean something new in a new place. */
const SENTENCE_CHARACTERS = 60;

function withoutRepeats({ title, about, blocks }: Page, earlier: Set<string>): SourceBlock[] {
  const head = [title, ...about].map((text): SourceBlock => ({ kind: "paragraph", text }));
  const all = [...head, ...blocks];
  const texts = all.map(textIn);
  const isRepeat = (at: number): boolean => !(at in texts) || earlier.has(texts[at]);
  const own = new Set<string>();
  let isOwnRepeat = false;
  const kept = all.filter((_, at) => {
    const text = texts[at];
    const isLong = text.length >= SENTENCE_CHARACTERS;
    // Sliders and layouts for phones repeat a page's own text, and the name that follows it.
    isOwnRepeat = text === texts[at - 1] || own.has(text) && (isLong || isOwnRepeat);
    own.add(text);
    const isShared = isRepeat(at) && (isLong || isRepeat(at - 1) || isRepeat(at + 1));
    return text && !isOwnRepeat && !isShared;
  });
  for (const text of own) earlier.add(text);
  return kept;
}

/** The length that no text may pass, so that short pages stay whole and long ones share the rest. */
function fairShare(texts: readonly string[]): number {
  let room: number = IMPORT_LIMITS.import_characters;
  const lengths = texts.map(({ length }) => length).sort((one, other) => one - other);
  for (const [at, length] of lengths.entries()) {
    const share = Math.floor(room / (lengths.length - at));
    if (length > share) return share;
    room -= length;
  }
  return Infinity;
}

function startOf(text: string, length: number): string {
  if (text.length <= length) return text;
  const ends = ["\n", " "].map((mark) => text.lastIndexOf(mark, length));
  return cleanText(text.slice(0, ends.find((end) => end > 0.9 * length) ?? length));
}

export function siteText(pages: readonly Page[]): WebsiteResponse {
  const earlier = new Set<string>();
  const texts = pages.map((page) => sourceText(withoutRepeats(page, earlier)));
  const share = fairShare(texts);
  const site: WebsiteResponse = { pages: [], skipped: [] };
  for (const [at, { url, title, isCut }] of pages.entries()) {
    const address = url.href;
    const text = startOf(texts[at], share);
    const skip = (reason: string): number => site.skipped.push({ address, reason });
    if (!text) {
      skip("It says only what the other pages say");
      continue;
    }
    // Many sites give every page one title.
    const isOwn = title && !pages.slice(0, at).some((page) => page.title === title);
    const name = isOwn ? cleanText(title) : url.host + url.pathname;
    site.pages.push({ name: clip(name, IMPORT_LIMITS.source_name_characters), address, text });
    if (isCut || text.length < texts[at].length) {
      skip(
        `It is very long, so only its first ${
          text.length.toLocaleString("en")
        } characters were taken`,
      );
    }
  }
  return site;
}
