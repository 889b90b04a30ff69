import type { Editor } from "@tiptap/core";

/**
 * Brings the editor's selection up to the page's. The browser announces a moved selection late, and
 * on a busy computer the next key or redraw overtakes the news and uses the old one.
 */
export function readSelection(editor: Editor): void {
  if (editor.isDestroyed || editor.view.composing) return;
  document.dispatchEvent(new Event("selectionchange"));
}
