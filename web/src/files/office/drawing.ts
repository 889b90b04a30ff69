/** DrawingML: the text of shapes, tables and diagrams, which is the same in all of Office. */
import type { XmlElement } from "@rgrove/parse-xml";
import type { Content, ParagraphStyle } from "../content/content.ts";
import { type Run, textOfRuns } from "../content/runs.ts";
import type { Part } from "./parts.ts";
import { attribute, childrenOf, find, isTrue, nameOf, within } from "./xml.ts";

const BULLETS = new Map<string, ParagraphStyle>([
  ["buNone", {}],
  ["buChar", { list: "bullets" }],
  ["buBlip", { list: "bullets" }],
  ["buAutoNum", { list: "numbers" }],
]);

const UNITS_A_POINT = 12_700;

function runOf(element: XmlElement): Run {
  if (nameOf(element) === "br") return { text: "\n" };
  const settings = find(element, "rPr");
  return {
    text: attribute(element, "type") === "slidenum" ? "" : find(element, "t")?.text ?? "",
    struck: (attribute(settings, "strike") ?? "noStrike") !== "noStrike",
    raised: parseFloat(attribute(settings, "baseline") ?? "0") > 0,
  };
}

/** `inherited` are the list styles of the shape's layout and master, nearest first. */
export function addTextBody(
  content: Content,
  body: XmlElement | undefined,
  inherited: readonly (XmlElement | undefined)[] = [],
): void {
  for (const paragraph of childrenOf(body, "p")) {
    const own = find(paragraph, "pPr");
    const depth = Number(attribute(own, "lvl") ?? 0);
    const level = `lvl${depth + 1}pPr`;
    const chain = [own, ...[find(body, "lstStyle"), ...inherited].map((list) => find(list, level))];
    const bullet = chain.flatMap((settings) => childrenOf(settings)).map(nameOf)
      .find((name) => BULLETS.has(name));
    const margin = chain.map((settings) => attribute(settings, "marL")).find((left) => left);
    const indent = Number(margin ?? 0) / UNITS_A_POINT;
    const text = textOfRuns(childrenOf(paragraph).map(runOf), content.leftOut);
    content.addParagraph(text, { ...BULLETS.get(bullet ?? ""), depth, indent });
  }
}

function addTable(content: Content, table: XmlElement): void {
  content.addTable(
    childrenOf(table, "tr").map((row) =>
      childrenOf(row, "tc").filter((cell) => !isTrue(attribute(cell, "hMerge"))).map((cell) => {
        const inner = content.inner();
        if (!isTrue(attribute(cell, "vMerge"))) addTextBody(inner, find(cell, "txBody"));
        return { content: inner, columns: Number(attribute(cell, "gridSpan") ?? 1) };
      })
    ),
  );
}

/** SmartArt is an outline of points, which are stored in no particular order. */
function addDiagram(content: Content, data: XmlElement): void {
  const points = new Map(within(data, "pt").map((point) => [attribute(point, "modelId"), point]));
  const links = within(data, "cxn").filter((link) =>
    (attribute(link, "type") ?? "parOf") === "parOf"
  )
    .sort((first, second) =>
      Number(attribute(first, "srcOrd")) - Number(attribute(second, "srcOrd"))
    );
  const below = Map.groupBy(links, (link) => attribute(link, "srcId"));
  const add = (id: string | undefined): void => {
    const point = points.get(id);
    if (!points.delete(id)) return;
    addTextBody(content, find(point, "t"));
    for (const link of below.get(id) ?? []) add(attribute(link, "destId"));
  };
  for (const [id, point] of points) if (attribute(point, "type") === "doc") add(id);
  for (const id of points.keys()) add(id);
}

/** Reads a `graphicData`, or names what it is. */
export function addGraphic(content: Content, graphic: XmlElement | undefined, part: Part): void {
  const kind = attribute(graphic, "uri")?.split("/").at(-1) ?? "";
  if (kind === "table") addTable(content, find(graphic, "tbl")!);
  else if (kind === "diagram") addDiagram(content, part.target(find(graphic, "relIds"), "dm").root);
  else if (kind.startsWith("chart")) content.leftOut.add("charts");
  else content.leftOut.add(kind === "picture" ? "pictures" : "embedded files");
}
