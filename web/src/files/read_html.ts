import { isBlank } from "../../../shared/base/text/clean.ts";
import { blocksOf } from "../../../shared/features/html/blocks.ts";
import { names, parseHtml, textOf, walk } from "../../../shared/features/html/tree.ts";
import { unseenIn } from "../../../shared/features/html/unseen.ts";
import { Content } from "./content/content.ts";
import type { Extract } from "./extract.ts";

const STRUCK = names("s strike del");
const PROSE = names("p div span li td tr table section h1 h2 h3 h4 h5 h6");
/** LibreOffice leaves control characters around a form's fields. */
const FIELD_MARKS = /[^\P{Cc}\s]/gu;
const EMBEDDED = names("iframe object embed");

export function readHtml(html: string): Extract {
  const { root } = parseHtml(html.replace(FIELD_MARKS, ""));
  const [content, isUnseen] = [new Content(), unseenIn(root, false)];
  content.add({ blocks: blocksOf(root) });
  walk(root, (element) => {
    const { name, attributes: { style = "" } } = element;
    if (name === "img") content.leftOut.add("pictures");
    if (EMBEDDED.has(name)) content.leftOut.add("embedded files");
    if (!isUnseen(element)) return true;
    if (STRUCK.has(name) || style.includes("line-through")) content.leftOut.add("struck-out text");
    else if (PROSE.has(name) && !isBlank(textOf(element))) content.leftOut.add("hidden text");
    return false;
  });
  return content.extract();
}
