import type { ReactNode } from "react";
import { flushSync } from "react-dom";
import { removeEntries } from "../../session/entry_changes.ts";
import { entryFormsOf } from "../../session/entry_forms.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog, InlineError } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";
import { keepFocusInView } from "./focus.ts";

interface Props {
  canvas: OpenCanvas;
  entryIds: string[];
  title: string;
  /** Says what goes. */
  children: ReactNode;
  onClose(): void;
}

export function ConfirmDelete({ canvas, entryIds, title, children, onClose }: Props): ReactNode {
  const action = useAction({ inline: true });

  async function remove(): Promise<void> {
    await removeEntries(canvas, entryIds);
    for (const id of entryIds) entryFormsOf(canvas).drop(id);
    flushSync(onClose);
    keepFocusInView();
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <div className="stack">
        <p>{children}</p>
        <InlineError action={action} />
        <div className="row end">
          <Button onClick={onClose}>Cancel</Button>
          <Button look="danger" busy={action.busy} onClick={() => action.run(remove)}>
            Delete
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
