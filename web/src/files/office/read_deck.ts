/** A PowerPoint file's slides, each with its speaker's notes. */
import type { XmlElement } from "@rgrove/parse-xml";
import type { Content } from "../content/content.ts";
import { addSlide, type Box } from "../content/slide.ts";
import { addGraphic, addTextBody } from "./drawing.ts";
import type { Part } from "./parts.ts";
import { attribute, childrenOf, find, isTrue, nameOf, within } from "./xml.ts";

type Place = Pick<Box, "across" | "down">;

const MARGINALIA = new Set(["ftr", "hdr", "dt", "sldNum", "sldImg"]);

function placeholderOf(shape: XmlElement): XmlElement | undefined {
  return find(childrenOf(shape).at(0), "nvPr", "ph");
}

function roleOf(shape: XmlElement): string | undefined {
  const placeholder = placeholderOf(shape);
  const role = placeholder && (attribute(placeholder, "type") ?? "body");
  return role === "ctrTitle" ? "title" : role === "obj" ? "body" : role;
}

/** The shapes of the layout and the master that a placeholder takes its place and bullets from. */
function modelsOf(shape: XmlElement, layout?: Part, master?: Part): XmlElement[] {
  const role = roleOf(shape);
  if (!role) return [];
  const indexOf = (each: XmlElement): string => attribute(placeholderOf(each), "idx") ?? "0";
  const shapesOf = (part?: Part): XmlElement[] =>
    childrenOf(find(part?.root, "cSld", "spTree"), "sp");
  return [
    shapesOf(layout).find((each) => roleOf(each) && indexOf(each) === indexOf(shape)),
    shapesOf(master).find((each) => roleOf(each) === role),
  ].filter((model) => model !== undefined);
}

function placeOf(frame: XmlElement | undefined, offset = "off", size = "ext"): Place {
  const extent = (from: string, length: string): [number, number] => {
    const start = Number(attribute(find(frame, offset), from) ?? 0);
    return [start, start + Number(attribute(find(frame, size), length) ?? 0)];
  };
  return { across: extent("x", "cx"), down: extent("y", "cy") };
}

/** A group has coordinates of its own. */
function outOfGroup(box: Box, frame: XmlElement | undefined): Box {
  const [outer, inner] = [placeOf(frame), placeOf(frame, "chOff", "chExt")];
  const moved = (axis: keyof Place): [number, number] => {
    const [[start, end], [from, to]] = [outer[axis], inner[axis]];
    const scale = to > from ? (end - start) / (to - from) : 1;
    return [start + (box[axis][0] - from) * scale, start + (box[axis][1] - from) * scale];
  };
  return { ...box, across: moved("across"), down: moved("down") };
}

function boxesIn(parent: XmlElement | undefined, slide: Part, deck: Content): Box[] {
  const [layout] = slide.linked("slideLayout");
  const master = layout?.linked("slideMaster").at(0);
  return childrenOf(parent).flatMap((shape): Box[] => {
    const [name, role] = [nameOf(shape), roleOf(shape)];
    if (isTrue(attribute(find(childrenOf(shape).at(0), "cNvPr"), "hidden"))) {
      if (within(shape, "t").length > 0) deck.leftOut.add("hidden text");
      return [];
    }
    if (name === "AlternateContent") return boxesIn(childrenOf(shape).at(0), slide, deck);
    if (name === "grpSp") {
      return boxesIn(shape, slide, deck).map((box) =>
        outOfGroup(box, find(shape, "grpSpPr", "xfrm"))
      );
    }
    if (name === "pic") deck.leftOut.add("pictures");
    if (role === "ftr" && shape.text.trim()) deck.leftOut.add("headers and footers");
    if (MARGINALIA.has(role ?? "") || name !== "sp" && name !== "graphicFrame") return [];
    const [content, models] = [deck.inner(), modelsOf(shape, layout, master)];
    if (name === "graphicFrame") addGraphic(content, find(shape, "graphic", "graphicData"), slide);
    addTextBody(content, find(shape, "txBody"), [
      ...models.map((model) => find(model, "txBody", "lstStyle")),
      role === "body" ? find(master?.root, "txStyles", "bodyStyle") : undefined,
    ]);
    const frame = [shape, ...models].map((each) => find(each, "spPr", "xfrm") ?? find(each, "xfrm"))
      .find((found) => found);
    return [{ content, isTitle: role === "title", ...placeOf(frame) }];
  });
}

export function readDeck(presentation: Part, deck: Content): void {
  const slides = childrenOf(find(presentation.root, "sldIdLst")).map((id) =>
    presentation.target(id)
  );
  for (const slide of new Set(slides)) {
    if (!isTrue(attribute(slide.root, "show") ?? "1")) {
      deck.leftOut.add("hidden slides");
      continue;
    }
    if (slide.linked("comments").length > 0) deck.leftOut.add("comments");
    const notes = deck.inner();
    for (const shape of within(slide.linked("notesSlide").at(0)?.root, "sp")) {
      if (!MARGINALIA.has(roleOf(shape) ?? "")) addTextBody(notes, find(shape, "txBody"));
    }
    addSlide(deck, boxesIn(find(slide.root, "cSld", "spTree"), slide, deck), notes);
  }
}
