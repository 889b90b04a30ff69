import type { Node } from "@tiptap/pm/model";
import type { EditorState, Transaction } from "@tiptap/pm/state";
import { diffArrays } from "diff";

/** Marks a transaction that brings in someone else's change: it is neither guarded nor saved. */
export const FROM_OUTSIDE = "fromOutside";

/** Replaces only what differs between two blocks, so that a cursor inside keeps its place. */
function replaceWithin(transaction: Transaction, at: number, old: Node, next: Node): void {
  const start = old.content.findDiffStart(next.content);
  const end = old.content.findDiffEnd(next.content);
  if (!old.isTextblock || !old.sameMarkup(next) || start === null || !end) {
    transaction.replaceWith(at, at + old.nodeSize, next);
    return;
  }
  const overlap = Math.max(0, start - Math.min(end.a, end.b));
  const inserted = next.content.cut(start, end.b + overlap);
  transaction.replaceWith(at + 1 + start, at + 1 + end.a + overlap, inserted);
}

/** The smallest edit that turns the editor's document into `next`. Undo passes over it. */
export function outsideChange(state: EditorState, next: Node): Transaction {
  const transaction = state.tr.setMeta(FROM_OUTSIDE, true).setMeta("addToHistory", false);
  const size = (nodes: Node[]): number => nodes.reduce((sum, node) => sum + node.nodeSize, 0);
  const runs = diffArrays([...state.doc.children], [...next.children], {
    comparator: (first, second) => first.eq(second),
  });
  let at = 0;
  for (const [index, run] of runs.entries()) {
    if (run.removed && runs[index + 1]?.added) continue;
    const old = run.removed
      ? run.value
      : run.added && runs[index - 1]?.removed
      ? runs[index - 1].value
      : [];
    const now = run.removed ? [] : run.value;
    if (old.length === 1 && now.length === 1) replaceWithin(transaction, at, old[0], now[0]);
    else if (run.added || run.removed) transaction.replaceWith(at, at + size(old), now);
    at += size(now);
  }
  return transaction;
}
