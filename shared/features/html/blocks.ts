/** The one reader of HTML: a saved file, pasted markup, or a site's page. It runs in a browser too. */
import type { SourceBlock } from "../../contract/import.ts";
import { type ListItem, listsOf } from "../../base/text/nested_lists.ts";
import { controlText, counterTarget, isRaised, superscript } from "./inline.ts";
import { findLayouts } from "./layouts.ts";
import { CELLS, HEADINGS, type HtmlElement, LISTS, names, parseHtml, walk } from "./tree.ts";
import { unseenIn } from "./unseen.ts";

export interface HtmlOptions {
  /** A site's page, whose style sheets and scripts lay it out, as against a document. */
  isLive?: boolean;
  /** Besides code, and hidden or struck text, which are always left out. */
  leaveOut?(element: HtmlElement): boolean;
}

const BLOCKS = names(`address article aside blockquote caption center dd details dialog div dl dt
  fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav
  ol p pre section summary table tbody td tfoot th thead tr ul`);
/** Word writes a list as paragraphs, each with its bullet or number as text. */
const WORD_ITEM = /mso-list\s*:\s*l\d|MsoList/i;
const WORD_LEVEL = /(?:MsoList(?:Bullet|Number)|\blevel)(\d)/i;
const WORD_MARKER = /^(?:[·•§Øüvo\-–\uf000-\uf0ff]|(\(?(?:\d{1,3}|[a-z]|[ivx]{1,4})[.)]))\s+/;
const WIDEST_SPAN = 20;
/** Past this, merged cells are not filled out, or a few tags could make millions of cells. */
const WIDEST_ROW = 40;
/** Each level of list or table copies the text inside it. Deeper ones are read as paragraphs. */
const MOST_LEVELS = 8;

function tidy(text: string): string {
  return text.replace(/[\u00ad\u200b\ufeff]/g, "").split("\n")
    .map((line) => line.replace(/\s+/g, " ").trim()).filter((line) => line).join("\n");
}

function linesIn(block: SourceBlock): string[] {
  if (block.kind === "table") {
    return block.rows.map((row) => row.filter((cell) => cell).join(" | "));
  }
  return block.kind === "list" ? block.items : [block.text];
}

function spanOf(count: string | undefined): number {
  return Math.min(Math.max(Math.trunc(Number(count)) || 1, 1), WIDEST_SPAN);
}

class BlockReader {
  #done: SourceBlock[] = [];
  /** Word's list in hand, whose items are paragraphs side by side. */
  #wordItems: ListItem[] = [];
  /** A list's items as they were nested, under the first block that was made of them. */
  readonly #itemsOf = new Map<SourceBlock, ListItem[]>();
  #pieces: string[] = [];
  #level = 0;
  #keepsLines = false;
  #isAfterElement = false;
  readonly #isLeftOut: (element: HtmlElement) => boolean;
  readonly #isLive: boolean;
  readonly #layouts: Set<HtmlElement>;

  constructor(root: HtmlElement, { isLive = false, leaveOut }: HtmlOptions) {
    const isUnseen = unseenIn(root, isLive);
    this.#isLeftOut = (element) => isUnseen(element) || !!leaveOut?.(element);
    this.#isLive = isLive;
    this.#layouts = findLayouts(root, isLive);
  }

  /** Asking for them ends Word's list. */
  get #blocks(): SourceBlock[] {
    if (this.#wordItems.length > 0) this.#addList(this.#wordItems.splice(0));
    return this.#done;
  }

  /** The blocks inside an element, apart from those around it. */
  inside(element: HtmlElement): SourceBlock[] {
    this.#endParagraph();
    const outer = [this.#done, this.#wordItems] as const;
    [this.#done, this.#wordItems] = [[], []];
    this.#level++;
    this.#readChildren(element);
    this.#endParagraph();
    this.#level--;
    const inner = this.#blocks;
    [this.#done, this.#wordItems] = outer;
    return inner;
  }

  #textIn(element: HtmlElement): string {
    return this.inside(element).flatMap(linesIn).join("\n");
  }

  #endParagraph(): void {
    if (this.#pieces.length === 0) return;
    const text = tidy(this.#pieces.join(""));
    this.#pieces = [];
    if (text) this.#blocks.push({ kind: "paragraph", text });
  }

  #addList(items: ListItem[]): void {
    for (const [at, list] of listsOf(items).entries()) {
      this.#itemsOf.set(list, at === 0 ? items : []);
      this.#blocks.push(list);
    }
  }

  #addText(text: string): void {
    if (!text) return;
    // A style sheet sets "120" and "clients" apart, where the markup has no space between them.
    if (this.#isLive && this.#isAfterElement) {
      const joint = (this.#pieces.at(-1)?.at(-1) ?? "") + text.slice(0, 3);
      if (/^(?:[\d%+]\p{L}{3}|[\p{Ll}.!?:][\p{Lu}\d£$€])/u.test(joint)) this.#pieces.push(" ");
    }
    this.#isAfterElement = false;
    this.#pieces.push(this.#keepsLines ? text : text.replace(/[\r\n]/g, " "));
  }

  #readChildren(element: HtmlElement): void {
    const figure = this.#isLive && counterTarget(element);
    const children = figure ? [figure] : element.children;
    for (const [at, child] of children.entries()) {
      const next = children[at + 1];
      if (typeof child === "string") this.#addText(child);
      else if (!this.#isLeftOut(child)) {
        this.#readElement(child, typeof next === "string" ? next : "");
      }
    }
  }

  #readElement(element: HtmlElement, after = ""): void {
    const { name, attributes: { style = "" } } = element;
    const keptLines = this.#keepsLines;
    // Site builders set "pre-wrap" on every paragraph, whatever its markup's line ends mean.
    this.#keepsLines ||= name === "pre" || name === "textarea" ||
      !this.#isLive && /white-space\s*:\s*pre/.test(style);
    if (BLOCKS.has(name)) {
      this.#endParagraph();
      this.#readBlock(element);
      this.#endParagraph();
    } else this.#readInline(element, after);
    this.#keepsLines = keptLines;
  }

  #readInline(element: HtmlElement, after: string): void {
    if (element.name === "br") return void this.#pieces.push("\n");
    const text = isRaised(element)
      ? superscript(element, this.#pieces.at(-1)?.slice(-20) ?? "", after)
      : controlText(element);
    if (text !== undefined) return this.#addText(text);
    if (element.name === "textarea") this.#pieces.push(" ");
    this.#readChildren(element);
    this.#isAfterElement = true;
  }

  #readBlock(element: HtmlElement): void {
    const { name, attributes } = element;
    if (this.#level > MOST_LEVELS || this.#layouts.has(element)) return this.#readChildren(element);
    if (HEADINGS.has(name)) return this.#readHeading(element);
    if (LISTS.has(name)) return this.#readList(element);
    if (name === "table") return this.#readTable(element);
    if (name === "dl") return this.#readDefinitions(element);
    if (name !== "p" || !WORD_ITEM.test(`${attributes.class} ${attributes.style}`)) {
      return this.#readChildren(element);
    }
    const text = this.#textIn(element);
    const [marker = "", number] = WORD_MARKER.exec(text) ?? [];
    const depth = Number(WORD_LEVEL.exec(`${attributes.class} ${attributes.style}`)?.[1] ?? 1) - 1;
    if (text) this.#wordItems.push({ text: text.slice(marker.length), ordered: !!number, depth });
  }

  #readHeading(element: HtmlElement): void {
    const level = Math.min(Number(element.name[1]), 3) as 1 | 2 | 3;
    // One that is never closed holds the rest of the page.
    const [first, ...rest] = this.inside(element);
    if (first?.kind === "paragraph") {
      const text = this.#isLive ? first.text.replaceAll("\n", " ") : first.text;
      this.#blocks.push({ kind: "heading", level, text });
    } else if (first) this.#blocks.push(first);
    for (const block of rest) this.#blocks.push(block);
  }

  /** An inner list's items are left for the outermost list to lay flat. */
  #readList(list: HtmlElement): void {
    const ordered = list.name === "ol";
    const items: ListItem[] = [];
    for (const child of list.children) {
      let own: ListItem | undefined;
      for (const block of this.inside({ ...list, children: [child] })) {
        const text = linesIn(block).join("\n");
        const inner = this.#itemsOf.get(block);
        if (inner) {
          for (const item of inner) items.push({ ...item, depth: (item.depth ?? 0) + 1 });
          own = undefined;
        } else if (own) own.text += `\n${text}`;
        else items.push(own = { text, ordered });
      }
    }
    this.#addList(items);
  }

  #readDefinitions(list: HtmlElement): void {
    const rows: string[][] = [];
    const addFrom = ({ children }: HtmlElement): void => {
      for (const child of children) {
        const name = typeof child === "string" ? "" : child.name;
        if (typeof child !== "string" && name === "div" && !this.#isLeftOut(child)) {
          addFrom(child);
          continue;
        }
        const text = this.#textIn({ ...list, children: [child] });
        const last = rows.at(-1);
        if (!text) continue;
        if (name !== "dd" || !last) rows.push([text, ""]);
        else last[1] += last[1] ? `\n${text}` : text;
      }
    };
    addFrom(list);
    if (rows.length > 0) this.#blocks.push({ kind: "table", rows });
  }

  /** A merged cell's text is in its first place, and the others are empty. */
  #readTable(table: HtmlElement): void {
    const rows: string[][] = [];
    /** By column, the first row that a cell from above no longer covers. */
    const coveredUntil: number[] = [];
    const addFrom = ({ children }: HtmlElement): void => {
      for (const child of children) {
        if (typeof child === "string") this.#addText(child);
        else if (this.#isLeftOut(child)) continue;
        else if (CELLS.has(child.name)) addCell(child);
        else if (child.name === "tr" || holdsCells(child)) {
          if (child.name === "tr") rows.push([]);
          addFrom(child);
        } else this.#readElement(child);
      }
    };
    const addCell = (cell: HtmlElement): void => {
      const row = rows.at(-1) ?? (rows[0] = []);
      while (coveredUntil[row.length] >= rows.length) row.push("");
      const text = this.#textIn(cell);
      if (row.length >= WIDEST_ROW) return void row.push(text);
      const { colspan, rowspan } = cell.attributes;
      for (let column = 0; column < spanOf(colspan); column++) {
        coveredUntil[row.length] = rows.length + spanOf(rowspan) - 1;
        row.push(column === 0 ? text : "");
      }
    };
    addFrom(table);
    this.#endParagraph();
    const filled = rows.filter((row) => row.some((cell) => cell));
    if (filled.some((row) => row.length > 1)) this.#blocks.push({ kind: "table", rows: filled });
    else for (const [text] of filled) this.#blocks.push({ kind: "paragraph", text });
  }
}

function holdsCells(element: HtmlElement): boolean {
  let found = false;
  walk(element, ({ name }) => !(found ||= CELLS.has(name)));
  return found;
}

export function blocksOf(root: HtmlElement, options: HtmlOptions = {}): SourceBlock[] {
  return new BlockReader(root, options).inside(root);
}

/** A `<br>` is a line end in its block's text. */
export function htmlBlocks(html: string, options?: HtmlOptions): SourceBlock[] {
  return blocksOf(parseHtml(html).root, options);
}
