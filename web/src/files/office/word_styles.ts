/** What a Word file's styles and numbering make of a paragraph or a run. */
import type { XmlElement } from "@rgrove/parse-xml";
import type { ParagraphStyle } from "../content/content.ts";
import type { Look } from "../content/runs.ts";
import type { Part } from "./parts.ts";
import { attribute, byAttribute, childrenOf, find, isOn } from "./xml.ts";

const BODY_TEXT_LEVEL = 9;
const LONGEST_CHAIN = 20;

/** A style's id is in the user's language, but what Word calls it is always English. */
function styleName(style: XmlElement): string {
  return attribute(find(style, "name"))?.toLowerCase() ?? "";
}

function headingLevel(chain: XmlElement[]): number | undefined {
  for (const element of chain) {
    const name = styleName(element);
    const named = name === "title" ? 1 : Number(name.match(/^heading (\d)$/)?.[1]);
    const level = Number(attribute(find(element, "pPr", "outlineLvl")) ?? named - 1);
    if (level >= BODY_TEXT_LEVEL) return undefined;
    if (level >= 0) return level + 1;
  }
}

/** In points, by the first of these that sets one. */
function indentOf(holders: readonly (XmlElement | undefined)[]): number {
  const twentieths = holders.map((holder) => find(holder, "pPr", "ind"))
    .map((indents) => attribute(indents, "left") ?? attribute(indents, "start"))
    .find((left) => left !== undefined);
  return Number(twentieths) / 20 || 0;
}

export class WordStyles {
  readonly #styles: Map<string, XmlElement>;
  readonly #lists: Map<string, XmlElement>;
  readonly #listKinds: Map<string, XmlElement>;

  constructor(document: Part) {
    const numbering = document.linked("numbering").at(0)?.root;
    this.#styles = byAttribute(
      childrenOf(document.linked("styles").at(0)?.root, "style"),
      "styleId",
    );
    this.#lists = byAttribute(childrenOf(numbering, "num"), "numId");
    this.#listKinds = byAttribute(childrenOf(numbering, "abstractNum"), "abstractNumId");
  }

  /** The style that is named, then the styles that that one is based on. */
  #chain(name: XmlElement | undefined): XmlElement[] {
    const chain: XmlElement[] = [];
    while (name && chain.length < LONGEST_CHAIN) {
      const style = this.#styles.get(attribute(name) ?? "");
      if (style) chain.push(style);
      name = find(style, "basedOn");
    }
    return chain;
  }

  ofParagraph(paragraph: XmlElement): XmlElement[] {
    return this.#chain(find(paragraph, "pPr", "pStyle"));
  }

  /** The level of the list that a paragraph is in, if it is in one. */
  #listLevel(chain: XmlElement[]): XmlElement | undefined {
    const setting = (name: string): string | undefined =>
      attribute(chain.map((each) => find(each, "pPr", "numPr", name)).find((found) => found));
    const list = this.#lists.get(setting("numId") ?? "");
    const kind = this.#listKinds.get(attribute(find(list, "abstractNumId")) ?? "");
    const depth = setting("ilvl") ?? "0";
    return childrenOf(kind, "lvl").find((each) => attribute(each, "ilvl") === depth);
  }

  paragraphStyle(paragraph: XmlElement): ParagraphStyle {
    const chain = [paragraph, ...this.ofParagraph(paragraph)];
    const listLevel = this.#listLevel(chain);
    const format = attribute(find(listLevel, "numFmt")) ?? "none";
    const list = format === "none" ? undefined : format === "bullet" ? "bullets" : "numbers";
    const depth = Number(attribute(listLevel, "ilvl") ?? 0);
    const indent = indentOf([paragraph, listLevel, ...chain.slice(1)]);
    const isContents = chain.some((style) => /^toc \d$/.test(styleName(style)));
    return { level: headingLevel(chain), list, isContents, depth, indent };
  }

  /** Undefined for a form's prompt, such as "Click or tap here to enter text." */
  look(run: XmlElement, paragraphStyles: readonly XmlElement[]): Look | undefined {
    const styles = this.#chain(find(run, "rPr", "rStyle"));
    const isPrompt = styles.some((style) => styleName(style) === "placeholder text");
    if (isPrompt && /^(?:click|choose|enter|type|\[)/i.test(run.text)) return undefined;
    const settings = [run, ...styles, ...paragraphStyles].map((each) => find(each, "rPr"));
    const setting = (name: string): XmlElement | undefined =>
      settings.map((each) => find(each, name)).find((found) => found);
    return {
      hidden: isOn(setting("vanish")),
      struck: isOn(setting("strike")) || isOn(setting("dstrike")),
      raised: attribute(setting("vertAlign")) === "superscript",
    };
  }
}
