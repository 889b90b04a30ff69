import type { Editor } from "@tiptap/core";
import type { EditorState } from "@tiptap/pm/state";
import { MessageCircle } from "lucide-react";
import { type ReactNode, useEffect, useLayoutEffect, useRef } from "react";
import { flushSync } from "react-dom";
import { clip, linesOf } from "../../../../shared/base/text/clean.ts";
import type { SectionDefinition } from "../../../../shared/definition/definition.ts";
import { keyOf, nameOf } from "../../../../shared/definition/places.ts";
import { Button } from "../../ui/button.tsx";
import { fieldRanges } from "./field_ranges.ts";
import { useTransactions } from "./use_transactions.ts";

/** The coach has the whole draft, so a long quote need only show where it starts. */
const QUOTED_CHARACTERS = 500;

/** A line for each field in the selection. No English frames it, to sway the reply's language. */
function quoteOf(section: SectionDefinition, { doc, selection }: EditorState): string {
  const quote = (start: number, end: number, place: string): string[] => {
    const [from, to] = [Math.max(start, selection.from), Math.min(end, selection.to)];
    const words = from < to ? linesOf(doc.textBetween(from, to, "\n", "\n")).join(" / ") : "";
    return words ? [`“${clip(words, QUOTED_CHARACTERS)}” (${place})`] : [];
  };
  let notesFrom = 0;
  const lines = fieldRanges(section, doc).flatMap(({ field, start, body, end }) => {
    const notes = quote(notesFrom, start, section.title);
    const place = nameOf({ key: keyOf({ section: section.id, field: field.id }), section, field });
    notesFrom = end;
    return [...notes, ...quote(body, end, place)];
  });
  return [...lines, ...quote(notesFrom, doc.content.size, section.title)].join("\n");
}

interface Props {
  editor: Editor;
  section: SectionDefinition;
  onAsk(quote: string): void;
}

/** Floats under the selection: a phone puts its own menu above it. */
export function AskCoach({ editor, section, onAsk }: Props): ReactNode {
  const redraw = useTransactions(editor);
  const button = useRef<HTMLButtonElement>(null);
  const quote = editor.isDestroyed ? "" : quoteOf(section, editor.state);

  useLayoutEffect(() => {
    const paper = button.current?.closest(".paper")?.getBoundingClientRect();
    if (!paper) return;
    const end = editor.view.coordsAtPos(editor.state.selection.to, -1);
    button.current?.style.setProperty("--x", `${end.left - paper.left}px`);
    button.current?.style.setProperty("--y", `${end.bottom - paper.top}px`);
  });

  useEffect(() => {
    if (editor.isDestroyed) return;
    const listening = new AbortController();
    // In a list, Tab would otherwise indent the selected item.
    editor.view.dom.addEventListener("keydown", (event) => {
      if (event.key !== "Tab" || event.shiftKey || !quoteOf(section, editor.state)) return;
      event.preventDefault();
      // The selection may be newer than what is drawn.
      flushSync(redraw);
      button.current?.focus();
    }, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, [editor]);

  return quote && (
    <Button
      ref={button}
      look="primary"
      className="ask-coach"
      icon={MessageCircle}
      onMouseDown={(event) => event.preventDefault()}
      onKeyDown={({ key }) => key === "Escape" && editor.view.focus()}
      onClick={() => onAsk(quote)}
    >
      Ask the coach
    </Button>
  );
}
