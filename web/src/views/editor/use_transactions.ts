import type { Editor } from "@tiptap/core";
import { useEffect, useReducer } from "react";

/** Draws the component again whenever the editor's text or selection changes, and on request. */
export function useTransactions(editor?: Editor): () => void {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useEffect(() => {
    editor?.on("transaction", redraw);
    return () => void editor?.off("transaction", redraw);
  }, [editor]);
  return redraw;
}
