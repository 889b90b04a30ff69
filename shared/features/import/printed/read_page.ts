/**
 * Reads the answers off our printed page, by the layout that drew it. Most have no label there, so
 * one line out of place would be a false field: all of the page must fit, or none of it is read.
 */
import type { SourceBlock } from "../../../contract/import.ts";
import { type CanvasDefinition, fieldOf, sectionOf } from "../../../definition/definition.ts";
import { blocksOf } from "../../../definition/page.ts";
import type { PageBlock } from "../../../definition/schema/page.ts";
import type { FieldValue } from "../../../definition/values.ts";
import { squeezed, titleOf } from "../is_printed.ts";
import { typedItems } from "../source.ts";
import { FORMER_LABELS, headlineOf, labelAt, labelsOf, pageLabels } from "./page_labels.ts";

type Text = Exclude<SourceBlock, { kind: "table" }>;

/** `section.field` → its answer, as the page shows it. */
type Answers = Map<string, FieldValue>;

const NOT_WRITTEN = "Not written yet";

/** None, if the footer can't be told from the last answer. */
function withoutFooter({ title }: CanvasDefinition, blocks: readonly Text[]): readonly Text[] {
  const last = blocks.at(-1);
  if (!last || last.kind === "list") return blocks;
  if (last.text.endsWith(`\t${title}`)) return blocks.slice(0, -1);
  if (last.text !== title) return blocks;
  const kind = blocks.at(-2)?.kind;
  return kind === "paragraph" ? [] : blocks.slice(0, kind === "heading" ? -2 : -1);
}

/** Where a PDF has no tags, a step is a paragraph that starts with its number. */
function itemsIn(blocks: readonly Text[]): string[] | undefined {
  if (blocks.every((block) => block.kind === "list")) return blocks.flatMap(typedItems);
  const items: string[] = [];
  for (const block of blocks) {
    if (block.kind !== "paragraph") return undefined;
    const number = `${items.length + 1} `;
    if (block.text.startsWith(number)) items.push(block.text.slice(number.length));
    else if (items.length > 0) items[items.length - 1] += ` ${block.text}`;
    else return undefined;
  }
  return items;
}

/** On a page with no labelled answer, any answer may be large enough to pass for a heading. */
function readBox(
  definition: CanvasDefinition,
  box: PageBlock,
  given: Text[],
  hasLabel: boolean,
): Answers | undefined {
  const answers: Answers = new Map();
  const section = sectionOf(definition, box.section);
  const headline = headlineOf(box);
  const headings = (hasLabel ? given : given.slice(0, 1)).filter((block) =>
    block.kind === "heading"
  );
  const body = given.slice(headings.length);
  const heading = headings.map(({ text }) => text).join(" ");
  const isBlank = heading === (box.placeholder ?? NOT_WRITTEN);
  // A further heading may be the rest of the headline, unless that is only a placeholder.
  if ((hasLabel || !isBlank) && body.some(({ kind }) => kind === "heading")) return undefined;
  if (headline ? !heading : heading && !isBlank) return undefined;
  if (headline && !isBlank) answers.set(`${section.id}.${headline}`, heading);
  if (body.length === 0) return answers;

  const fields = box.fields.filter((id) => id !== headline).map((id) => fieldOf(section, id));
  if (fields.some(({ items }) => items)) {
    const items = fields.length === 1 ? itemsIn(body) : undefined;
    return items && answers.set(`${section.id}.${fields[0].id}`, items);
  }
  const labels = labelsOf(definition, box);
  const anyBox = [...pageLabels(definition), ...FORMER_LABELS];
  if (labels.lastIndexOf("") > 0) return undefined;
  let at = labels.indexOf("");
  for (const block of body) {
    // An answer that starts with a number or a dash is taken for a list.
    if (block.kind === "list" && !block.markers?.every((marker) => marker)) return undefined;
    const line = block.kind === "list" ? typedItems(block).join(" ") : block.text;
    const next = labelAt(labels, line);
    // An earlier release's label, or one that has strayed from another box.
    if (next < 0 ? at < 0 || labelAt(anyBox, line) >= 0 : next <= at) return undefined;
    const text = line.slice(labels[next]?.length).trim();
    if (labels.some((label) => label && text.includes(label))) return undefined;
    at = Math.max(at, next);
    const key = `${section.id}.${fields[at].id}`;
    answers.set(key, `${answers.get(key) ?? ""} ${text}`.trim());
  }
  return answers;
}

/** The first releases put no colon after a label, which would pass for part of an answer. */
function mayLackColons(labels: readonly string[], lines: readonly string[]): boolean {
  const words = [...labels, ...FORMER_LABELS].filter((label) => label)
    .map((label) => label.replace(/:$/, ""));
  return lines.some((line) =>
    words.some((word) => line.includes(word) || line.includes(word.toUpperCase()))
  );
}

/** Nothing if the page says its answers as a script, or if any of it is not as the layout has it. */
export function readPage(
  definition: CanvasDefinition,
  source: readonly SourceBlock[],
): Answers | undefined {
  const layout = blocksOf(definition.page);
  const blocks = source.filter((block) => block.kind !== "table");
  if (layout.some(({ spoken }) => spoken) || blocks.length < source.length) return undefined;
  const titled = new Map(
    layout.map((box) => [squeezed(titleOf(definition, box)).toUpperCase(), box]),
  );
  const boxes = new Map<PageBlock, Text[]>();
  let open: Text[] | undefined;
  for (const block of withoutFooter(definition, blocks)) {
    const text = block.kind === "list" ? block.items.join(" ") : block.text;
    const box = titled.get(squeezed(text));
    if (box && !boxes.has(box)) boxes.set(box, open = []);
    else if (!open || text.includes("\t")) return undefined;
    else if ([...titled.keys()].some((title) => squeezed(text).includes(title))) return undefined;
    else open.push(block);
  }
  const labels = pageLabels(definition);
  const lines = blocks.flatMap((block) => block.kind === "paragraph" ? block.text : []);
  const hasLabel = lines.some((line) => labelAt(labels, line) >= 0);
  if (!hasLabel && mayLackColons(labels, lines)) return undefined;
  const read = [...boxes].map(([box, own]) => readBox(definition, box, own, hasLabel));
  return read.every((own) => !!own) ? new Map(read.flatMap((own) => [...own])) : undefined;
}
