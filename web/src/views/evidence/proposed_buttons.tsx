import { Check, PenLine, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { EvidenceEntry } from "../../../../shared/client/mod.ts";
import { keepEntry, removeEntries } from "../../session/entry_changes.ts";
import { entryFormsOf } from "../../session/entry_forms.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";
import { ConfirmDelete } from "./confirm_delete.tsx";

interface Props {
  canvas: OpenCanvas;
  entry: EvidenceEntry;
  /** Its notes may be the only copy of a transcript, so discarding it asks first. */
  guardsNotes?: boolean;
  className?: string;
  /** Its form is open, in the Evidence view. */
  onEdit?(): void;
  /** These buttons have gone, so the focus needs a new place. */
  onDecided(): void;
}

/** Keep, Edit and Discard, for an entry that the coach has proposed. */
export function ProposedButtons(props: Props): ReactNode {
  const { canvas, entry, guardsNotes, className, onEdit, onDecided } = props;
  const action = useAction();
  const [isAsking, setIsAsking] = useState(false);
  const forms = entryFormsOf(canvas);

  function discard(): void {
    if (guardsNotes && entry.notes_start || forms.find(entry.entry_id)) setIsAsking(true);
    else action.run(() => removeEntries(canvas, [entry.entry_id]).then(onDecided));
  }

  return (
    <div className="row" aria-busy={action.busy}>
      <Button
        look="primary"
        className={className}
        icon={Check}
        onClick={() => action.run(() => keepEntry(canvas, entry).then(onDecided))}
      >
        Keep
      </Button>
      <Button
        className={className}
        icon={PenLine}
        onClick={() => action.run(() => forms.edit(entry.entry_id).then(onEdit))}
      >
        Edit
      </Button>
      <Button look="quiet" className={className} icon={X} onClick={discard}>Discard</Button>
      {isAsking && (
        <ConfirmDelete
          canvas={canvas}
          entryIds={[entry.entry_id]}
          title="Discard this conversation?"
          confirmLabel="Discard"
          onClose={() => setIsAsking(false)}
        >
          Its notes go with it. If the coach has only misread them, edit it instead.
        </ConfirmDelete>
      )}
    </div>
  );
}
