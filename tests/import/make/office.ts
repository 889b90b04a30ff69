/** The smallest office files that hold a given body, as Word, Excel and PowerPoint lay them out. */
import { strToU8, zipSync } from "fflate";
import { readFile } from "../../../web/src/files/read_file.ts";

export const read = (content, name = "file") => readFile(new File([content], name));

export function zipOf(parts: Record<string, string | Uint8Array>, options = {}) {
  const entries = Object.entries(parts)
    .map(([path, part]) => [path, typeof part === "string" ? strToU8(part) : part]);
  return zipSync(Object.fromEntries(entries), options);
}

/** Each link is `[type, target]`, and its id is its target. */
export function links(...all: string[][]) {
  const types = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const list = all.map(([type, to]) =>
    `<Relationship Id="${to}" Type="${types}/${type}" Target="${to}"/>`
  );
  return `<Relationships>${list.join("")}</Relationships>`;
}

export const run = (text: string, settings = "") =>
  `<w:r><w:rPr>${settings}</w:rPr><w:t>${text}</w:t></w:r>`;
export const paragraph = (...runs: string[]) =>
  `<w:p>${runs.map((each) => each.startsWith("<") ? each : run(each)).join("")}</w:p>`;

export function wordParts(body: string, more: Record<string, string> = {}) {
  const w = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
  return {
    "[Content_Types].xml":
      `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Override PartName="/word/document.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>`,
    "_rels/.rels": links(["officeDocument", "word/document.xml"]),
    "word/document.xml": `<w:document xmlns:w="${w}"><w:body>${body}</w:body></w:document>`,
    "word/_rels/document.xml.rels": links(
      ...Object.keys(more).map((type) => [type, `${type}.xml`]),
    ),
    ...Object.fromEntries(Object.entries(more).map(([type, xml]) => [`word/${type}.xml`, xml])),
  };
}

export const wordOf = (body: string, more?) => zipOf(wordParts(body, more));

/** Each sheet is `{ name, rows, state?, columns? }`, in XML. */
export function workbookOf(sheets, { strings = "", styles = "", settings = "" } = {}) {
  const list = sheets.map(({ name, state = "visible" }, at) =>
    `<sheet name="${name}" state="${state}" r:id="sheet${at}.xml"/>`
  );
  return zipOf({
    "_rels/.rels": links(["officeDocument", "/xl/workbook.xml"]),
    "xl/workbook.xml": `<workbook>${settings}<sheets>${list.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": links(
      ["styles", "styles.xml"],
      ["sharedStrings", "strings.xml"],
      ...sheets.map((_, at) => ["worksheet", `sheet${at}.xml`]),
    ),
    "xl/styles.xml": `<styleSheet>${styles}</styleSheet>`,
    "xl/strings.xml": `<sst>${strings}</sst>`,
    ...Object.fromEntries(sheets.map(({ rows, columns = "" }, at) => [
      `xl/sheet${at}.xml`,
      `<worksheet><cols>${columns}</cols><sheetData>${rows}</sheetData></worksheet>`,
    ])),
  });
}

export const textBody = (text: string) =>
  `<p:txBody>${
    text.split("\n").map((line) => `<a:p><a:r><a:t>${line}</a:t></a:r></a:p>`).join("")
  }</p:txBody>`;

export function box(text: string, x: number, y: number, width = 20) {
  const frame = `<a:xfrm><a:off x="${x}" y="${y}"/><a:ext cx="${width}" cy="8"/></a:xfrm>`;
  return `<p:sp><p:nvSpPr/><p:spPr>${frame}</p:spPr>${textBody(text)}</p:sp>`;
}

export const placeholder = (attributes: string, text: string) =>
  `<p:sp><p:nvSpPr><p:nvPr><p:ph ${attributes}/></p:nvPr></p:nvSpPr>${textBody(text)}</p:sp>`;

/** Each slide is `{ shapes, notes?, layout?, hidden? }`. Their files are numbered backwards. */
export function deckOf(slides, more: Record<string, string> = {}) {
  const page = (shapes = "", attributes = "") =>
    `<p:sld ${attributes}><p:cSld><p:spTree>${shapes}</p:spTree></p:cSld></p:sld>`;
  const names = slides.map((_, at) => `slide${slides.length - at}.xml`);
  const ids = names.map((name, at) => `<p:sldId id="${at}" r:id="slides/${name}"/>`);
  return zipOf({
    "_rels/.rels": links(["officeDocument", "ppt/presentation.xml"]),
    "ppt/presentation.xml": `<p:presentation><p:sldIdLst>${
      ids.join("")
    }</p:sldIdLst></p:presentation>`,
    "ppt/_rels/presentation.xml.rels": links(
      ...names.toSorted().map((name) => ["slide", `slides/${name}`]),
    ),
    ...Object.fromEntries(slides.flatMap(({ shapes, notes, layout, hidden }, at) => [
      [`ppt/slides/${names[at]}`, page(shapes, hidden ? 'show="0"' : "")],
      [`ppt/notes/${names[at]}`, page(notes)],
      [`ppt/layouts/${names[at]}`, page(layout)],
      [
        `ppt/slides/_rels/${names[at]}.rels`,
        links(
          ["notesSlide", `../notes/${names[at]}`],
          ["slideLayout", `../layouts/${names[at]}`],
          ["diagramData", "../diagram.xml"],
        ),
      ],
    ])),
    ...more,
  });
}

export function openDocumentOf(kind: string, body: string, styles = "", more = {}) {
  return zipOf({
    mimetype: `application/vnd.oasis.opendocument.${kind}`,
    "content.xml":
      `<office:document-content><office:automatic-styles>${styles}</office:automatic-styles>` +
      `<office:body><office:${kind}>${body}</office:${kind}></office:body></office:document-content>`,
    ...more,
  });
}
