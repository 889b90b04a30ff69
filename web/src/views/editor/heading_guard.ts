/** Keeps the field headings whole, since they are all that tells one field from the next. */
import type { Node } from "@tiptap/pm/model";
import { type EditorState, Plugin, Selection } from "@tiptap/pm/state";
import type { EditorView } from "@tiptap/pm/view";
import type { SectionDefinition } from "../../../../shared/definition/definition.ts";
import { type FieldRange, fieldRanges } from "./field_ranges.ts";
import { FROM_OUTSIDE } from "./outside_change.ts";

function keepsHeadings(section: SectionDefinition, before: Node, after: Node): boolean {
  const now = fieldRanges(section, after);
  return fieldRanges(section, before).every(({ field, start }) => {
    const kept = now.find((range) => range.field === field);
    return kept && after.nodeAt(kept.start)?.textContent === before.nodeAt(start)?.textContent;
  });
}

/** Deletes a selection that spans headings from around them. Returns whether there was one. */
function clearAroundHeadings(section: SectionDefinition, view: EditorView): boolean {
  const { doc, selection: { from, to, empty }, tr } = view.state;
  const crossed = fieldRanges(section, doc).filter(({ start, body }) => start < to && body > from);
  if (empty || crossed.length === 0) return false;
  const edges = [from, ...crossed.flatMap(({ start, body }) => [start, body]), to];
  for (let index = edges.length - 2; index >= 0; index -= 2) {
    const [left, right] = [edges[index], edges[index + 1]];
    if (left >= right) continue;
    const wholeBlocks = doc.resolve(left).depth === 0 && doc.resolve(right).depth === 0;
    if (wholeBlocks) tr.replaceWith(left, right, doc.type.schema.nodes.paragraph.create());
    else {
      const inside = (at: number, direction: number): number =>
        Selection.near(doc.resolve(at), direction).from;
      tr.delete(inside(left, 1), Math.max(inside(left, 1), inside(right, -1)));
    }
  }
  const first = from >= crossed[0].start ? crossed[0].body : from;
  view.dispatch(tr.setSelection(Selection.near(tr.doc.resolve(first))));
  return true;
}

function headingAtCursor(section: SectionDefinition, state: EditorState): FieldRange | undefined {
  const { from, to } = state.selection;
  return fieldRanges(section, state.doc).find(({ start, body }) => start < from && to < body);
}

export function headingGuard(section: SectionDefinition): Plugin {
  return new Plugin({
    filterTransaction: (transaction, state) =>
      !transaction.docChanged || transaction.getMeta(FROM_OUTSIDE) ||
      keepsHeadings(section, state.doc, transaction.doc),

    /** Gives every field a line to type on, and passes the cursor over headings. */
    appendTransaction(transactions, before, state) {
      if (transactions.some((transaction) => transaction.getMeta(FROM_OUTSIDE))) return null;
      const { tr, schema, doc } = state;
      const heading = headingAtCursor(section, state);
      const edited = transactions.some((transaction) => transaction.docChanged);
      for (const { start, body, end } of fieldRanges(section, doc).reverse()) {
        if (body === end && (edited || start === heading?.start)) {
          tr.insert(body, schema.nodes.paragraph.create());
        }
      }
      if (heading) {
        const goingUp = before.selection.from >= heading.body && heading.start > 0;
        const edge = tr.mapping.map(goingUp ? heading.start : heading.body, -1);
        tr.setSelection(Selection.near(tr.doc.resolve(edge), goingUp ? -1 : 1));
      }
      return tr.docChanged || tr.selectionSet ? tr : null;
    },

    props: {
      handleKeyDown(view, { key, ctrlKey, metaKey }): boolean {
        if (key === "Backspace" || key === "Delete") return clearAroundHeadings(section, view);
        const types = key === "Enter" || key === "Process" || key.length === 1;
        if (types && !ctrlKey && !metaKey) clearAroundHeadings(section, view);
        return false;
      },
      handlePaste(view): boolean {
        clearAroundHeadings(section, view);
        return false;
      },
      handleDOMEvents: {
        /** A click on a label goes to its answer. */
        mousedown(view, event): boolean {
          const label = (event.target as HTMLElement).closest<HTMLElement>("[data-field]");
          if (!label || event.shiftKey) return false;
          event.preventDefault();
          focusField(section, view, label.dataset.field);
          return true;
        },
      },
    },
  });
}

export function focusField(section: SectionDefinition, view: EditorView, id?: string): void {
  const { doc, tr, schema } = view.state;
  const range = fieldRanges(section, doc).find(({ field }) => field.id === id);
  if (!range) return;
  if (range.body === range.end) tr.insert(range.body, schema.nodes.paragraph.create());
  const end = tr.doc.resolve(tr.mapping.map(range.end));
  view.dispatch(tr.setSelection(Selection.near(end, -1)).scrollIntoView());
  view.focus();
}
