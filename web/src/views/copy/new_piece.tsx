import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { COPY_LIMITS } from "../../../../shared/contract/copy_limits.ts";
import { useStore } from "../../base/store.ts";
import type { PieceTyping } from "../../session/copy_piece_form.ts";
import { type CopyShelf, newOwnKind } from "../../session/copy_shelf.ts";
import { Button } from "../../ui/button.tsx";
import { headingId, moveFocusTo, NEW_PIECE_ID } from "./focus.ts";
import { PieceFields } from "./piece_fields.tsx";

const TITLE = "A piece of your own";

export function NewPiece(
  { shelf, usesModel }: { shelf: CopyShelf; usesModel: boolean },
): ReactNode {
  const form = shelf.newPiece;
  const { typing } = useStore(form);
  const [wasOpened, setWasOpened] = useState(false);
  const own = shelf.state.drafts.filter(({ state }) => state.piece.is_own && !state.isGone);
  const hasRoom = own.length < COPY_LIMITS.own_pieces;

  function open(): void {
    setWasOpened(true);
    form.set({ typing: { kind: newOwnKind(), title: "", brief: "" } });
  }

  function cancel(): void {
    form.close();
    moveFocusTo(NEW_PIECE_ID);
  }

  async function add(typed: PieceTyping): Promise<void> {
    const draft = await shelf.add(typed);
    form.close();
    moveFocusTo(headingId(typed.kind));
    if (usesModel && draft.state.piece.text === null) draft.write();
  }

  return (
    <section className="card new-piece" aria-label={TITLE}>
      <header className="row between">
        <div>
          <h3>{TITLE}</h3>
          <p className="soft">
            {hasRoom
              ? "A post, a talk's introduction, a note to a partner: whatever you need next."
              : `A canvas keeps ${COPY_LIMITS.own_pieces} of these. Delete one to add another.`}
          </p>
        </div>
        {!typing && hasRoom && (
          <Button id={NEW_PIECE_ID} icon={Plus} onClick={open}>Add a piece</Button>
        )}
      </header>
      {typing && (
        <PieceFields
          typing={typing}
          submitLabel={usesModel ? "Add and write it" : "Add it"}
          takesFocus={wasOpened}
          onChange={(typing) => form.set({ typing })}
          onSubmit={add}
          onCancel={cancel}
        />
      )}
    </section>
  );
}
