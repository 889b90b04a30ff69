/** One page's HTML → its title, its readable blocks and its links. */
import { IMPORT_LIMITS } from "../../base/limits.ts";
import type { SourceBlock } from "../../contract/import.ts";
import { blocksOf } from "../html/blocks.ts";
import { type HtmlElement, type HtmlLimits, parseHtml, textOf, walk } from "../html/tree.ts";
import { findClutter, isSmallPrint } from "./clutter.ts";
import type { FetchedPage } from "./fetcher.ts";
import { Refusal } from "./refusals.ts";

export interface Link {
  url: URL;
  text: string;
  isInMenu: boolean;
}

export interface Page {
  url: URL;
  title: string;
  /** What it tells search engines: the business's name, and a description. */
  about: string[];
  blocks: SourceBlock[];
  links: Link[];
  /** Whether it has more markup than is read. */
  isCut: boolean;
  /** Where a page with nothing to read sends a browser on to. */
  movedTo?: URL;
  /** Set when it has nothing to read. */
  refusal?: Refusal;
}

/** The rest of a page that has more is not read, so that five stay within a second of CPU. */
const PAGE_LIMITS: HtmlLimits = { parts: 30_000, characters: 600_000 };
const MOST_LINKS = 500;
/** With less than this, a page has no sentence of its own. */
const LEAST_LETTERS = 60;
/** With more than this, a page that mentions robots or JavaScript is only talking about them. */
const NOTICE_LETTERS = 500;
const CHALLENGE =
  /just a moment\.\.\.|checking your browser|verify(?:ing)? (?:that )?you(?: are|'re) (?:a )?human|are you a robot|robot challenge|attention required!|access denied|request unsuccessful|pardon our interruption/i;
const ASKS_FOR_SCRIPTS =
  /(?:enable|requires?|needs?|turn on|activate|without) javascript|javascript (?:is |must be )?(?:required|disabled|enabled)/i;
const COPYRIGHT = /©[\s\d,–-]{0,16}(?:by )?(\p{L}[^.|·•©\n]{1,60})/u;

function oneLine(text = "", most = 600): string {
  return text.slice(0, most).replace(/\s+/g, " ").trim();
}

export function textIn(block: SourceBlock): string {
  if (block.kind === "table") return block.rows.flat().join("\n");
  return block.kind === "list" ? block.items.join("\n") : block.text;
}

function addressOf(href: string, base: URL): URL | null {
  return href.length > IMPORT_LIMITS.address_characters ? null : URL.parse(href, base);
}

function findLinks(root: HtmlElement, base: URL, menus: Set<HtmlElement>): Link[] {
  const links: Link[] = [];
  const visit = (parent: HtmlElement, isInMenu: boolean): void =>
    walk(parent, (element) => {
      const { href, hreflang, download, "aria-label": label, title } = element.attributes;
      if (!isInMenu && menus.has(element)) visit(element, true);
      else if (element.name !== "a") return true;
      else if (href && !hreflang && download === undefined && links.length < MOST_LINKS) {
        const url = addressOf(href, base);
        const text = oneLine(textOf(element), 2000) || oneLine(label ?? title);
        if (url) links.push({ url, text, isInMenu });
      }
      return false;
    });
  visit(root, false);
  return links;
}

function readHead(root: HtmlElement): {
  title: string;
  base?: string;
  meta: Map<string, string>;
  hasScripts: boolean;
  holder?: string;
} {
  const head: ReturnType<typeof readHead> = { title: "", meta: new Map(), hasScripts: false };
  walk(root, (element) => {
    const { name, attributes, children } = element;
    const key = attributes.name ?? attributes.property ?? attributes["http-equiv"];
    if (name === "meta" && key) head.meta.set(key.toLowerCase(), oneLine(attributes.content, 2000));
    if (name === "title") head.title ||= oneLine(textOf(element));
    if (name === "base") head.base ??= attributes.href;
    if (name === "script") head.hasScripts ||= !attributes.type?.includes("ld+json");
    if (name === "svg" || name === "script" || name === "style") return false;
    for (const child of children) {
      if (typeof child === "string") head.holder ??= COPYRIGHT.exec(child)?.[1];
    }
  });
  return head;
}

function whyUnreadable(title: string, text: string, hasScripts: boolean): Refusal | undefined {
  if (text.length > NOTICE_LETTERS) return undefined;
  if (CHALLENGE.test(`${title} ${text}`)) {
    return new Refusal("refused", "The site lets in only visitors who pass its check for robots");
  }
  if (ASKS_FOR_SCRIPTS.test(text) || hasScripts && text.length < LEAST_LETTERS) {
    return new Refusal("needs_javascript", "The page needs JavaScript to show its text");
  }
  return text ? undefined : new Refusal("no_text", "The page has no text to read");
}

export function readPage({ url, html }: FetchedPage): Page {
  const { root, isCut } = parseHtml(html, PAGE_LIMITS);
  const { title, base, meta, hasScripts, holder } = readHead(root);
  const { leftOut, menus } = findClutter(root);
  const blocks = blocksOf(root, { isLive: true, leaveOut: (element) => leftOut.has(element) })
    .filter((block) => block.kind !== "paragraph" || !isSmallPrint(block.text));
  const text = blocks.map(textIn).join("\n");
  const name = meta.get("og:site_name") ||
    oneLine(holder).replace(/,? ?all rights reserved.*/i, "");
  const isNameSaid = `${title} ${text}`.toLowerCase().includes(name.toLowerCase());
  const description = meta.get("description") || meta.get("og:description");
  const target = /url\s*=\s*['"]?([^'"]+)/i.exec(meta.get("refresh") ?? "")?.[1];
  return {
    url,
    title,
    about: [isNameSaid ? "" : name, description ?? ""].filter((line) => line),
    blocks,
    links: findLinks(root, addressOf(base ?? "", url) ?? url, menus),
    isCut,
    movedTo: target && text.length < NOTICE_LETTERS && addressOf(target, url) || undefined,
    refusal: isCut && text.length < LEAST_LETTERS
      ? new Refusal("too_large", "The page has too much markup before its text")
      : whyUnreadable(title, text, hasScripts),
  };
}
