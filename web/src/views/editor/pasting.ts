/** Puts what is pasted or dropped into the field, with its lines, cells and items apart. */
import { Fragment, type Node, type Schema, Slice } from "@tiptap/pm/model";
import { Plugin, Selection, type Transaction } from "@tiptap/pm/state";
import type { EditorView } from "@tiptap/pm/view";
import type { SectionDefinition } from "../../../../shared/definition/definition.ts";
import { fieldAt } from "./field_ranges.ts";
import { withPartsApart } from "./pasted_html.ts";
import { type Line, pastedLines } from "./pasted_lines.ts";

function itemOf({ nodes }: Schema, content?: Fragment): Node {
  return nodes.listItem.create(null, nodes.paragraph.create(null, content));
}

/** Each line is an item. An open end with nothing in it leaves the text beside it its own item. */
function asItems(lines: Line[], { $from, $to }: Selection, schema: Schema): Slice {
  const items = lines.map(({ content }) => itemOf(schema, content));
  if ($from.parentOffset > 0) items.unshift(itemOf(schema));
  if ($to.parentOffset < $to.parent.content.size) items.push(itemOf(schema));
  return new Slice(Fragment.from(items), 2, 2);
}

function asBlocks(lines: Line[], schema: Schema, standAlone: boolean): Slice {
  const blocks: Node[] = [];
  for (const { content, list } of lines) {
    const last = blocks.at(-1);
    if (!list) blocks.push(schema.nodes.paragraph.create(null, content));
    else if (last?.type.name !== list) {
      blocks.push(schema.node(list, null, itemOf(schema, content)));
    } else blocks[blocks.length - 1] = last.copy(last.content.addToEnd(itemOf(schema, content)));
  }
  const depth = (block: Node): number => block.isTextblock && !standAlone ? 1 : 0;
  return new Slice(Fragment.from(blocks), depth(blocks[0]), depth(blocks[blocks.length - 1]));
}

/** Returns false for what the editor's own handling keeps whole. */
function insert(
  section: SectionDefinition,
  view: EditorView,
  transaction: Transaction,
  pasted: Slice,
): boolean {
  const { selection, selection: { $from }, doc } = transaction;
  const { schema } = doc.type;
  const inItem = $from.depth > 1 && $from.node(-1).type === schema.nodes.listItem;
  const forList = inItem || Boolean(fieldAt(section, doc, $from.pos)?.items);
  const lines = pastedLines(pasted.content, schema, forList);
  if ($from.parent.type.spec.code || lines.length === 0) return false;
  const slice = lines.length === 1
    ? new Slice(lines[0].content, 0, 0)
    : inItem
    ? asItems(lines, selection, schema)
    : asBlocks(lines, schema, forList);
  view.dispatch(transaction.replaceSelection(slice).scrollIntoView());
  return true;
}

export function pasting(section: SectionDefinition): Plugin {
  return new Plugin({
    props: {
      transformPastedHTML: withPartsApart,
      handlePaste(view, { clipboardData }, slice): boolean {
        const { selection, tr } = view.state;
        // An address that is pasted over words makes them a link.
        const isAddress = /^https?:\/\/\S+$/.test(clipboardData?.getData("text/plain") ?? "");
        if (isAddress && !selection.empty) return false;
        return insert(section, view, tr.setMeta("paste", true).setMeta("uiEvent", "paste"), slice);
      },
      handleDrop(view, { clientX: left, clientY: top }, slice, moved): boolean {
        const at = view.posAtCoords({ left, top });
        if (!at) return false;
        const transaction = view.state.tr.setMeta("uiEvent", "drop");
        if (moved) transaction.deleteSelection();
        const place = transaction.doc.resolve(transaction.mapping.map(at.pos));
        view.focus();
        return insert(section, view, transaction.setSelection(Selection.near(place)), slice);
      },
    },
  });
}
