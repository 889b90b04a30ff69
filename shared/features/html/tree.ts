/**
 * HTML → a tree, in time that is linear in its length. htmlparser2 reads the tags, entities and raw
 * text. Its own tree builder takes the square of the depth, and misses the end of `<td><p>a<td>`.
 */
import { Tokenizer } from "htmlparser2";

export interface HtmlElement {
  name: string;
  attributes: Partial<Record<string, string>>;
  children: HtmlNode[];
}

export type HtmlNode = HtmlElement | string;

export interface HtmlTree {
  root: HtmlElement;
  /** Whether it stopped at a limit. */
  isCut: boolean;
}

export function names(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** Deeper elements become siblings, as in a browser. So a walk of the tree may recurse. */
const DEEPEST = 100;

const VOID = names("area base br col embed frame hr img input link meta param source track wbr");
const FRAME = names("html head body");
const FOREIGN = names("svg math");
const TABLE_PARTS = names("table thead tbody tfoot tr td th caption");
const ENDS_PARAGRAPH = names(`address article aside blockquote details div dl fieldset figure footer
  form h1 h2 h3 h4 h5 h6 header hr main nav ol p pre section table ul`);
export const HEADINGS = names("h1 h2 h3 h4 h5 h6");
export const LISTS = names("ul ol menu");
export const CELLS = names("td th");

interface ImpliedEnd {
  of: ReadonlySet<string>;
  /** The search for one stops at these. */
  within: ReadonlySet<string>;
}

function implied(starts: string, of: string, within: string): [string, ImpliedEnd][] {
  return [...names(starts)].map((name) => [name, { of: names(of), within: names(within) }]);
}

/** The end tags that HTML lets an author leave out, by the start tag that implies them. */
const IMPLIED_ENDS = new Map([
  ...implied([...ENDS_PARAGRAPH].join(" "), "p", "td th li dd div blockquote button"),
  ...implied("li", "li", "ul ol menu td th"),
  ...implied("dt dd", "dt dd", "dl td th"),
  ...implied("td th", "td th", "tr table"),
  ...implied("tr", "tr td th caption", "table"),
  ...implied("thead tbody tfoot", "thead tbody tfoot tr td th caption", "table"),
  ...implied("option", "option", "select"),
  ...implied("a", "a", "td th"),
]);

class TreeBuilder {
  readonly root: HtmlElement = { name: "body", attributes: {}, children: [] };
  readonly #open: HtmlElement[] = [this.root];
  readonly #counts = new Map<string, number>();

  isInside(name: string): boolean {
    return !!this.#counts.get(name);
  }

  #closeFrom(depth: number): void {
    while (this.#open.length > depth) {
      const { name } = this.#open.pop()!;
      this.#counts.set(name, this.#counts.get(name)! - 1);
    }
  }

  #endImplied({ of, within }: ImpliedEnd): void {
    let left = 0;
    for (const name of of) left += this.#counts.get(name) ?? 0;
    for (let depth = this.#open.length - 1; left > 0; depth--) {
      const { name } = this.#open[depth];
      if (within.has(name)) return;
      if (!of.has(name)) continue;
      this.#closeFrom(depth);
      left--;
    }
  }

  start(element: HtmlElement, isEmpty: boolean): void {
    const { name } = element;
    if (FRAME.has(name)) return;
    const end = IMPLIED_ENDS.get(name);
    if (end) this.#endImplied(end);
    this.#closeFrom(DEEPEST);
    this.#open.at(-1)!.children.push(element);
    if (isEmpty || VOID.has(name)) return;
    this.#open.push(element);
    this.#counts.set(name, (this.#counts.get(name) ?? 0) + 1);
  }

  end(name: string): void {
    if (name === "br") return this.start({ name, attributes: {}, children: [] }, true);
    const isHeading = HEADINGS.has(name);
    if (!isHeading && !this.isInside(name)) return;
    for (let depth = this.#open.length - 1; depth > 0; depth--) {
      const open = this.#open[depth].name;
      if (open === name || isHeading && HEADINGS.has(open)) return this.#closeFrom(depth);
      // A stray end tag in a cell does not end the table.
      if (TABLE_PARTS.has(open) && !TABLE_PARTS.has(name)) return;
    }
  }

  text(text: string): void {
    const { children } = this.#open.at(-1)!;
    const last = children.at(-1);
    if (typeof last === "string") children[children.length - 1] = last + text;
    else children.push(text);
  }
}

export interface HtmlLimits {
  /** Tags, attributes and entities, which are what a parse spends its time on. */
  parts: number;
  /** Of text, scripts and styles aside. */
  characters: number;
}

const NO_LIMITS: HtmlLimits = { parts: Infinity, characters: Infinity };

export function parseHtml(html: string, most = NO_LIMITS): HtmlTree {
  const tree = new TreeBuilder();
  const isForeign = (): boolean => tree.isInside("svg") || tree.isInside("math");
  const nameAt = (start: number, end: number): string => html.slice(start, end).toLowerCase();
  let element = tree.root;
  let [attribute, value, parts, characters] = ["", "", 0, 0];
  const isCut = (): boolean => parts > most.parts || characters > most.characters;
  const count = (weight = 1): void => {
    parts += weight;
    if (isCut()) tokenizer.pause();
  };
  const tokenizer: Tokenizer = new Tokenizer({}, {
    isInForeignContext: isForeign,
    onopentagname(start, end): void {
      count();
      element = { name: nameAt(start, end), attributes: {}, children: [] };
    },
    onattribname(start, end): void {
      count();
      [attribute, value] = [nameAt(start, end), ""];
    },
    onattribdata: (start, end) => value += html.slice(start, end),
    onattribentity(code): void {
      // Some site builders put JSON in every element, and these are cheap.
      count(0.1);
      value += String.fromCodePoint(code);
    },
    onattribend: () => element.attributes[attribute] ??= value,
    onopentagend: () => tree.start(element, false),
    onselfclosingtag(): void {
      const { name } = element;
      tree.start(element, isForeign() || FOREIGN.has(name) || name.includes(":"));
    },
    onclosetag(start, end): void {
      count();
      tree.end(nameAt(start, end));
    },
    ontext(start, end): void {
      if (tree.isInside("script")) return;
      const isStyle = tree.isInside("style");
      const room = isStyle ? Infinity : Math.max(0, most.characters - characters);
      tree.text(html.slice(start, Math.min(end, start + room)));
      if (!isStyle) characters += end - start;
      count(0.25);
    },
    ontextentity(code): void {
      count();
      tree.text(String.fromCodePoint(code));
    },
    oncdata: () => count(),
    oncomment: () => count(),
    ondeclaration: () => count(),
    onprocessinginstruction: () => count(),
    onend(): void {},
  });
  tokenizer.write(html);
  tokenizer.end();
  return { root: tree.root, isCut: isCut() };
}

/** Visits in document order. Returning false passes over what the element holds. */
export function walk(parent: HtmlElement, visit: (element: HtmlElement) => boolean | void): void {
  for (const child of parent.children) {
    if (typeof child !== "string" && visit(child) !== false) walk(child, visit);
  }
}

/** All the text inside, as it is in the markup. */
export function textOf(node: HtmlNode): string {
  if (typeof node === "string") return node;
  let text = "";
  for (const child of node.children) text += textOf(child);
  return text;
}
