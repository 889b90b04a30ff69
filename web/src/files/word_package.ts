/** The XML parts inside a Word file. */
import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { unzipSync } from "fflate";

/** A small file can unpack to gigabytes. */
const MAX_PART_BYTES = 30_000_000;

export interface WordPackage {
  body: XmlElement;
  styles?: XmlElement;
  numbering?: XmlElement;
}

/** Names without their prefix, which each program may choose for itself. */
export function nameOf({ name }: { name: string }): string {
  return name.slice(name.indexOf(":") + 1);
}

export function childrenOf(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter((child): child is XmlElement =>
    child instanceof XmlElement && (!name || nameOf(child) === name)
  );
}

export function find(parent: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return path.reduce((element, name) => childrenOf(element, name).at(0), parent);
}

export function attribute(element: XmlElement | undefined, wanted = "val"): string | undefined {
  return Object.entries(element?.attributes ?? {}).find(([name]) => nameOf({ name }) === wanted)
    ?.[1];
}

function unlessDamaged<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    throw new Error("This Word file is damaged. Save it again, or paste its text", { cause });
  }
}

function readPart(bytes: Uint8Array, path: string): XmlElement | undefined {
  let size = 0;
  const [part] = Object.values(unlessDamaged(() =>
    unzipSync(bytes, {
      filter: ({ name, originalSize }) => name === path && (size = originalSize) <= MAX_PART_BYTES,
    })
  ));
  if (size > MAX_PART_BYTES) {
    throw new Error("This Word file is too long to read. Paste the part about your business");
  }
  return part && (unlessDamaged(() => parseXml(new TextDecoder().decode(part))).root ?? undefined);
}

export function openWord(bytes: Uint8Array): WordPackage {
  // Word for the web calls its main part document2.xml.
  const main = childrenOf(readPart(bytes, "_rels/.rels"))
    .find((link) => attribute(link, "Type")?.endsWith("/officeDocument"));
  const body = find(readPart(bytes, attribute(main, "Target")?.replace(/^\//, "") ?? ""), "body");
  if (!body) {
    throw new Error(
      "This is a zip file or another kind of document, not a Word file. Unzip it, or save it as .docx",
    );
  }
  return {
    body,
    styles: readPart(bytes, "word/styles.xml"),
    numbering: readPart(bytes, "word/numbering.xml"),
  };
}
