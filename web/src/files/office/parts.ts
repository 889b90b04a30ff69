/** The parts of an office file, and the links between them. */
import { parseXml, type XmlElement } from "@rgrove/parse-xml";
import { attribute, childrenOf } from "./xml.ts";
import type { Zip } from "./zip.ts";

export function textAt({ parts }: Zip, path: string): string | undefined {
  const bytes = parts.get(path.toLowerCase());
  const encoding = bytes?.[0] === 0xff ? "utf-16le" : bytes?.[0] === 0xfe ? "utf-16be" : "utf-8";
  return bytes && new TextDecoder(encoding).decode(bytes);
}

export function xmlAt(zip: Zip, path: string): XmlElement | undefined {
  const text = textAt(zip, path);
  return text ? parseXml(text).root ?? undefined : undefined;
}

interface Link {
  type: string;
  path: string;
}

/** One part of a Word, Excel or PowerPoint file, parsed when it is first asked for. */
export class Part {
  #root?: XmlElement;
  #links?: Map<string, Link>;

  /** With no path, it is the package itself. */
  constructor(readonly zip: Zip, readonly path = "", private opened = new Map<string, Part>()) {}

  get root(): XmlElement {
    this.#root ??= xmlAt(this.zip, this.path);
    if (!this.#root) throw new Error(`${this.path} is missing`);
    return this.#root;
  }

  get #linksById(): Map<string, Link> {
    const list = this.path.replace(/[^/]*$/, "_rels/$&.rels");
    return this.#links ??= new Map(
      childrenOf(xmlAt(this.zip, list))
        .filter((link) => attribute(link, "TargetMode") !== "External")
        .map((link) => [attribute(link, "Id") ?? "", {
          type: attribute(link, "Type")?.split("/").at(-1) ?? "",
          path: decodeURI(
            URL.parse(attribute(link, "Target") ?? "", `file:///${this.path}`)?.pathname ?? "",
          )
            .slice(1),
        }]),
    );
  }

  #open(path: string): Part {
    if (!this.opened.has(path)) this.opened.set(path, new Part(this.zip, path, this.opened));
    return this.opened.get(path)!;
  }

  /** Those of the linked parts that have one of these types, such as "styles". */
  linked(...types: string[]): Part[] {
    return [...this.#linksById.values()]
      .filter(({ type, path }) => types.includes(type) && this.zip.parts.has(path.toLowerCase()))
      .map(({ path }) => this.#open(path));
  }

  /** The part that an element's `r:id`, or another attribute of that kind, points to. */
  target(element: XmlElement | undefined, key = "id"): Part {
    const id = Object.entries(element?.attributes ?? {}).find(([name]) => name.endsWith(`:${key}`));
    return this.#open(this.#linksById.get(id?.[1] ?? "")?.path ?? "");
  }
}
