/** A Word file as headings, paragraphs and lists, with tracked changes taken as accepted. */
import type { XmlElement } from "@rgrove/parse-xml";
import { isBlank } from "../../../shared/base/text/clean.ts";
import type { Block } from "../../../shared/contract/import.ts";
import { attribute, childrenOf, find, nameOf, openWord, type WordPackage } from "./word_package.ts";

/** Deleted text, settings, a second copy of a text box for old readers, and phonetic guides. */
const NOT_SHOWN = new Set(["del", "moveFrom", "pPr", "rPr", "sdtPr", "Fallback", "rt"]);
const CHARACTERS = new Map([["tab", "\t"], ["br", "\n"], ["cr", "\n"], ["noBreakHyphen", "-"]]);
const BODY_TEXT_LEVEL = 9;

function isShown(element: XmlElement): boolean {
  const hidden = nameOf(element) === "r" && find(element, "rPr", "vanish");
  const isHidden = hidden && !["0", "false", "off"].includes(attribute(hidden) ?? "");
  return !isHidden && !NOT_SHOWN.has(nameOf(element));
}

/** In reading order, through tables. A text box's paragraphs follow the one that anchors it. */
function paragraphsIn(parent: XmlElement): XmlElement[] {
  return childrenOf(parent).filter(isShown)
    .flatMap((child) => [...nameOf(child) === "p" ? [child] : [], ...paragraphsIn(child)]);
}

function textOf(parent: XmlElement): string {
  return childrenOf(parent).filter(isShown).map((child) => {
    const name = nameOf(child);
    if (name === "p") return "";
    return name === "t" ? child.text : CHARACTERS.get(name) ?? textOf(child);
  }).join("");
}

function withId(
  parent: XmlElement | undefined,
  name: string,
  key: string,
  id?: string,
): XmlElement | undefined {
  return childrenOf(parent, name).find((child) => id !== undefined && attribute(child, key) === id);
}

/** The paragraph itself, then its style, then the styles that that one is based on. */
function withStyles({ styles }: WordPackage, paragraph: XmlElement): XmlElement[] {
  const chain = [paragraph];
  let next = find(paragraph, "pPr", "pStyle");
  while (true) {
    const style = withId(styles, "style", "styleId", attribute(next));
    if (!style || chain.includes(style)) return chain;
    chain.push(style);
    next = find(style, "basedOn");
  }
}

/** A style's id is in the user's language, but what Word calls it is always English. */
function headingLevel(chain: XmlElement[]): 1 | 2 | 3 | undefined {
  for (const element of chain) {
    const name = attribute(find(element, "name"))?.toLowerCase() ?? "";
    const named = name === "title" ? 1 : Number(name.match(/^heading (\d)$/)?.[1]);
    const level = Number(attribute(find(element, "pPr", "outlineLvl")) ?? named - 1);
    if (level >= BODY_TEXT_LEVEL) return undefined;
    if (level >= 0) return level === 0 ? 1 : level === 1 ? 2 : 3;
  }
}

function listFormat({ numbering }: WordPackage, chain: XmlElement[]): string | undefined {
  const settings = chain.map((element) => find(element, "pPr", "numPr")).find((found) => found);
  const list = withId(numbering, "num", "numId", attribute(find(settings, "numId")));
  const id = attribute(find(list, "abstractNumId"));
  const levels = withId(numbering, "abstractNum", "abstractNumId", id);
  const level = withId(levels, "lvl", "ilvl", attribute(find(settings, "ilvl")) ?? "0");
  return attribute(find(level, "numFmt"));
}

/** Throws an error that tells the user why the file cannot be read. */
export function readWord(bytes: Uint8Array): Block[] {
  const word = openWord(bytes);
  const blocks: Block[] = [];
  let start = "";
  for (const paragraph of paragraphsIn(word.body)) {
    const text = start + textOf(paragraph);
    // A paragraph whose end was deleted runs on into the next.
    start = find(paragraph, "pPr", "rPr", "del") ? text : "";
    if (start || isBlank(text)) continue;
    const chain = withStyles(word, paragraph);
    const [level, format] = [headingLevel(chain), listFormat(word, chain)];
    const [last, ordered] = [blocks.at(-1), format !== "bullet"];
    if (level) blocks.push({ kind: "heading", level, text });
    else if (!format || format === "none") blocks.push({ kind: "paragraph", text });
    else if (last?.kind === "list" && last.ordered === ordered) last.items.push(text);
    else blocks.push({ kind: "list", ordered, items: [text] });
  }
  return start ? [...blocks, { kind: "paragraph", text: start }] : blocks;
}
