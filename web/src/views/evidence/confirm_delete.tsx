import type { ReactNode } from "react";
import { flushSync } from "react-dom";
import { removeEntries } from "../../session/entry_changes.ts";
import { entryFormsOf } from "../../session/entry_forms.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { ConfirmDialog } from "../../ui/action_dialogs.tsx";
import { keepFocusInView } from "./focus.ts";

interface Props {
  canvas: OpenCanvas;
  entryIds: string[];
  title: string;
  confirmLabel?: string;
  /** Says what goes. */
  children: ReactNode;
  onClose(): void;
}

export function ConfirmDelete(
  { canvas, entryIds, title, confirmLabel, children, onClose }: Props,
): ReactNode {
  async function remove(): Promise<void> {
    await removeEntries(canvas, entryIds);
    for (const id of entryIds) entryFormsOf(canvas).drop(id);
    flushSync(onClose);
    keepFocusInView();
  }

  return (
    <ConfirmDialog
      title={title}
      confirmLabel={confirmLabel}
      cancelLabel="Cancel"
      onConfirm={remove}
      onClose={onClose}
    >
      <p>{children}</p>
    </ConfirmDialog>
  );
}
