/** OpenDocument's paragraphs, lists and tables, which its texts, slides and sheets share. */
import { XmlElement, XmlText } from "@rgrove/parse-xml";
import type { Cell, Content, Omission, ParagraphStyle } from "../content/content.ts";
import { checkBox, type Look, type Run, textOfRuns } from "../content/runs.ts";
import { attribute, childrenOf, find, nameOf, within } from "./xml.ts";

/** Deleted text is kept apart, in `tracked-changes`. The rest are prompts, settings and captions. */
const NOT_SHOWN = new Set([
  ...["tracked-changes", "placeholder", "forms", "ruby-text", "number", "page-number"],
  ...["svg:title", "svg:desc", "binary-data"],
]);
const OMISSIONS = new Map<string, Omission>([
  ["note", "footnotes and their marks"],
  ["annotation", "comments"],
  ["image", "pictures"],
  ["object", "embedded files"],
  ["object-ole", "embedded files"],
  ["hidden-text", "hidden text"],
  ["table-of-content", "the table of contents"],
]);
const CHARACTERS = new Map([["tab", "\t"], ["line-break", "\n"]]);
const LONGEST_CHAIN = 20;
const MOST_REPEATS = 64;
const POINTS = new Map(Object.entries({ in: 72, cm: 28.35, mm: 2.835, pt: 1, pc: 12 }));

interface List {
  /** The style of each depth. */
  levels: XmlElement[];
  depth: number;
}

function pointsIn(length = ""): number {
  return parseFloat(length) * (POINTS.get(length.slice(-2)) ?? 0) || 0;
}

export function repeats(element: XmlElement, key: string): number {
  return Math.max(Math.floor(Number(attribute(element, key))) || 1, 1);
}

export function styleOf(element: XmlElement): string | undefined {
  return attribute(element, "style-name");
}

export function cellsOf(row: XmlElement): XmlElement[] {
  return within(row, "table-cell", "covered-table-cell");
}

/** A form's control, in LibreOffice's own forms. */
function controlText(control: XmlElement | undefined): string {
  if (!control) return "";
  if (nameOf(control) === "checkbox") {
    return checkBox(attribute(control, "current-state") === "checked");
  }
  if (nameOf(control) === "radio") {
    return checkBox(attribute(control, "current-selected") === "true");
  }
  const chosen = childrenOf(control, "option")
    .filter((option) => attribute(option, "current-selected") === "true")
    .map((option) => attribute(option, "label"));
  return attribute(control, "current-value") ?? chosen.join(", ");
}

/** One of Word's old-style check boxes or drop-down lists. */
function fieldText(field: XmlElement): string {
  const values = (name: string): string[] =>
    childrenOf(field).filter((each) => attribute(each, "name") === name)
      .map((each) => attribute(each, "value") ?? "");
  if (attribute(field, "type")?.endsWith("FORMCHECKBOX")) {
    return checkBox(values("Checkbox_Checked")[0] === "true");
  }
  return values("Dropdown_ListEntry")[Number(values("Dropdown_Selected")[0] ?? 0)] ?? "";
}

export class OpenDocumentText {
  readonly #styles = new Map<string, XmlElement>();
  readonly #controls = new Map<string | undefined, XmlElement>();
  readonly #charts = new Set<string | undefined>();
  readonly #deletions = new Set<string | undefined>();
  /** Some programs leave deleted text in place, between two marks. */
  #isInDeletion = false;

  constructor(root: XmlElement, styles?: XmlElement, manifest?: XmlElement) {
    for (const entry of childrenOf(manifest)) {
      if (attribute(entry, "media-type")?.endsWith(".chart")) {
        this.#charts.add(attribute(entry, "full-path")?.replace(/\/$/, ""));
      }
    }
    for (const holder of [find(styles, "styles"), find(root, "automatic-styles")]) {
      for (const style of childrenOf(holder)) {
        this.#styles.set(attribute(style, "name") ?? "", style);
      }
    }
    for (const control of within(root, "form").flatMap((form) => childrenOf(form))) {
      this.#controls.set(attribute(control, "id"), control);
    }
    for (const change of within(root, "changed-region")) {
      if (find(change, "deletion")) this.#deletions.add(attribute(change, "id"));
    }
  }

  /** The style that is named, then the styles that that one is based on. */
  #chain(name: string | undefined): XmlElement[] {
    const chain: XmlElement[] = [];
    let style = this.#styles.get(name ?? "?");
    while (style && chain.push(style) < LONGEST_CHAIN) {
      style = this.#styles.get(attribute(style, "parent-style-name") ?? "?");
    }
    return chain;
  }

  setting(styleName: string | undefined, group: string, name: string): string | undefined {
    return this.#chain(styleName).map((style) =>
      attribute(find(style, `${group}-properties`), name)
    )
      .find((value) => value !== undefined);
  }

  look(styleName: string | undefined, outer: Look): Look {
    const [display, lineStyle, lineType, position] = [
      "display",
      "text-line-through-style",
      "text-line-through-type",
      "text-position",
    ]
      .map((name) => this.setting(styleName, "text", name));
    const line = lineStyle ?? lineType;
    return {
      hidden: display ? display === "none" : outer.hidden,
      struck: line ? line !== "none" : outer.struck,
      raised: position ? position.startsWith("super") || parseFloat(position) > 0 : outer.raised,
    };
  }

  #isRead(element: XmlElement, { leftOut }: Content): boolean {
    const name = nameOf(element);
    const isHidden = name === "section" && attribute(element, "display") === "none";
    const omission = isHidden ? "hidden text" : OMISSIONS.get(name);
    // A table or a chart in a frame is followed by a picture of itself.
    const isPreview = name === "image" && childrenOf(element.parent as XmlElement)[0] !== element;
    if (omission && !isPreview) {
      const isChart = name === "object" &&
        this.#charts.has(attribute(element, "href")?.replace(/^\.\/|\/$/g, ""));
      leftOut.add(isChart ? "charts" : omission);
    }
    if (name === "change-start" || name === "change-end") {
      const isDeletion = this.#deletions.has(attribute(element, "change-id"));
      if (isDeletion) this.#isInDeletion = name === "change-start";
    }
    return !omission && !NOT_SHOWN.has(name) && !NOT_SHOWN.has(element.name) &&
      attribute(element, "showing-place-holder") !== "true";
  }

  #ownText(element: XmlElement): string | undefined {
    const name = nameOf(element);
    if (name === "s") return " ".repeat(Math.min(repeats(element, "c"), MOST_REPEATS));
    if (name === "fieldmark") return fieldText(element);
    if (name === "control") return controlText(this.#controls.get(attribute(element, "control")));
    return CHARACTERS.get(name);
  }

  #gather(parent: XmlElement, outer: Look, runs: Run[], floating: Content): void {
    const look = this.look(styleOf(parent), outer);
    const add = (text: string): void => void (this.#isInDeletion || runs.push({ text, ...look }));
    for (const child of parent.children) {
      if (child instanceof XmlText) {
        add(child.text.replace(/[ \t\r\n]+/g, " "));
      }
      if (!(child instanceof XmlElement) || !this.#isRead(child, floating)) continue;
      const text = this.#ownText(child);
      if (text !== undefined) add(text);
      else if (child.name.startsWith("draw:")) this.addBlocks(child, floating);
      else this.#gather(child, look, runs, floating);
    }
  }

  #addParagraph(paragraph: XmlElement, content: Content, look: Look, style: ParagraphStyle): void {
    const [runs, floating]: [Run[], Content] = [[], content.inner()];
    this.#gather(paragraph, look, runs, floating);
    const named = this.#chain(styleOf(paragraph)).map((each) => attribute(each, "name") ?? "")
      .map((name) => name === "Title" ? 1 : Number(name.match(/^Heading_20_(\d)$/)?.[1]))
      .find((level) => level > 0);
    const level = nameOf(paragraph) === "h" ? repeats(paragraph, "outline-level") : named;
    content.addParagraph(textOfRuns(runs, content.leftOut), { ...style, level });
    content.add(floating);
  }

  #rowOf(row: XmlElement, content: Content): Cell[] {
    return cellsOf(row).flatMap((cell) => {
      const inner = content.inner();
      if (nameOf(cell) === "table-cell") this.addBlocks(cell, inner);
      const count = Math.min(repeats(cell, "number-columns-repeated"), MOST_REPEATS);
      return Array<Cell>(count).fill({ content: inner, columns: 1 });
    });
  }

  /** A paragraph's own margin overrides that of its list's level. */
  #itemStyle(paragraph: XmlElement, { levels, depth }: List): ParagraphStyle {
    const level = levels.at(depth);
    const isNumbered = level && nameOf(level) === "list-level-style-number";
    const list = !isNumbered ? "bullets" : attribute(level, "num-format") ? "numbers" : undefined;
    const margin = this.setting(styleOf(paragraph), "paragraph", "margin-left") ??
      attribute(find(level, "list-level-properties", "list-level-label-alignment"), "margin-left");
    return { list, depth, indent: pointsIn(margin) };
  }

  /** `list` is the one that the parent is in. */
  addBlocks(parent: XmlElement, content: Content, look: Look = {}, list?: List): void {
    for (const child of childrenOf(parent)) {
      if (!this.#isRead(child, content)) continue;
      const name = nameOf(child);
      if (name === "p" || name === "h") {
        const style = list && nameOf(parent) === "list-item" ? this.#itemStyle(child, list) : {};
        this.#addParagraph(child, content, look, style);
      } else if (name === "table") {
        content.addTable(within(child, "table-row").map((row) => this.#rowOf(row, content)));
      } else if (name === "list") {
        const levels = list?.levels ?? childrenOf(this.#chain(styleOf(child))[0]);
        this.addBlocks(child, content, look, { levels, depth: list ? list.depth + 1 : 0 });
      } else if (name === "control") content.addParagraph(this.#ownText(child) ?? "");
      else this.addBlocks(child, content, look, list);
    }
  }
}
