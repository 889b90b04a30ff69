import type { ChainedCommands, Editor } from "@tiptap/core";
import {
  Bold,
  Italic,
  List,
  ListOrdered,
  type LucideIcon,
  Redo2,
  StickyNote,
  Undo2,
} from "lucide-react";
import type { ReactNode } from "react";
import { heading, paragraph } from "../../../../shared/draft/tiptap.ts";
import { NOTES_TITLE } from "../../../../shared/definition/headings.ts";
import { Button } from "../../ui/button.tsx";
import { useTransactions } from "./use_transactions.ts";

interface Format {
  label: string;
  icon: LucideIcon;
  /** The mark or node that it toggles. */
  toggles?: string;
  /** Undo and Redo count each click, and run out. */
  repeats?: true;
  command(chain: ChainedCommands, editor: Editor): ChainedCommands;
}

function addNote(chain: ChainedCommands, { state: { doc } }: Editor): ChainedCommands {
  const lastHeading = doc.children.findLast((node) => node.type.name === "heading");
  if (lastHeading?.textContent === NOTES_TITLE) return chain.focus("end");
  return chain.insertContentAt(doc.content.size, [heading(NOTES_TITLE), paragraph("")]);
}

const FORMATS: Format[] = [
  { label: "Bold", icon: Bold, toggles: "bold", command: (chain) => chain.toggleBold() },
  { label: "Italic", icon: Italic, toggles: "italic", command: (chain) => chain.toggleItalic() },
  {
    label: "Bullets",
    icon: List,
    toggles: "bulletList",
    command: (chain) => chain.toggleBulletList(),
  },
  {
    label: "Numbers",
    icon: ListOrdered,
    toggles: "orderedList",
    command: (chain) => chain.toggleOrderedList(),
  },
  { label: "Add a note", icon: StickyNote, command: addNote },
  { label: "Undo", icon: Undo2, repeats: true, command: (chain) => chain.undo() },
  { label: "Redo", icon: Redo2, repeats: true, command: (chain) => chain.redo() },
];

export function Toolbar({ editor }: { editor?: Editor }): ReactNode {
  useTransactions(editor);
  return (
    <div className="formats" role="group" aria-label="Formatting">
      {FORMATS.map(({ label, icon, toggles, repeats, command }) => (
        <Button
          key={label}
          look="quiet"
          icon={icon}
          label={label}
          aria-pressed={toggles ? editor?.isActive(toggles) : undefined}
          aria-disabled={repeats && editor && !command(editor.can().chain(), editor).run()}
          data-repeats={repeats}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => editor && command(editor.chain().focus(), editor).run()}
        />
      ))}
    </div>
  );
}
