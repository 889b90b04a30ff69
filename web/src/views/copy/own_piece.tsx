/** What only a piece of the owner's own has: a way to change or delete it, and a rescue. */
import { Ellipsis, Pencil, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useStore } from "../../base/store.ts";
import type { CopyDraft } from "../../session/copy_draft.ts";
import { type CopyShelf, newOwnKind } from "../../session/copy_shelf.ts";
import { ConfirmDialog } from "../../ui/action_dialogs.tsx";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Menu } from "../../ui/menu.tsx";
import { Notice } from "../../ui/notice.tsx";
import { headingId, moveFocusTo, NEW_PIECE_ID } from "./focus.ts";
import { PieceFields } from "./piece_fields.tsx";

interface Props {
  shelf: CopyShelf;
  draft: CopyDraft;
}

function DeleteDialog({ shelf, draft, onClose }: Props & { onClose(): void }): ReactNode {
  const remove = (): Promise<void> => shelf.remove(draft).then(() => moveFocusTo(NEW_PIECE_ID));
  return (
    <ConfirmDialog title="Delete this piece?" onConfirm={remove} onClose={onClose}>
      <p className="piece-name">
        <strong>
          <bdi>{draft.state.piece.title}</bdi>
        </strong>{" "}
        goes for good, with its text and its history.
      </p>
    </ConfirmDialog>
  );
}

export function OwnPieceMenu({ shelf, draft }: Props): ReactNode {
  const [isDeleting, setIsDeleting] = useState(false);
  const { kind, title, purpose } = draft.state.piece;

  function describe(): void {
    const base = { title, brief: purpose ?? "" };
    draft.form.set({ typing: draft.form.state.typing ?? { kind, ...base, base } });
  }

  return (
    <>
      <Menu
        look="quiet"
        icon={Ellipsis}
        label={`More for ${title}`}
        items={[
          { label: "Change title or purpose", icon: Pencil, onSelect: describe },
          { label: "Delete", icon: Trash2, onSelect: () => setIsDeleting(true) },
        ]}
      />
      {isDeleting && (
        <DeleteDialog
          shelf={shelf}
          draft={draft}
          onClose={() => setIsDeleting(false)}
        />
      )}
    </>
  );
}

export function OwnPieceForm({ shelf, draft }: Props): ReactNode {
  const { typing } = useStore(draft.form);
  const [wasLeftOpen] = useState(typing);

  function close(): void {
    draft.form.close();
    moveFocusTo(headingId(draft.state.piece.kind));
  }

  return typing && (
    <PieceFields
      typing={typing}
      submitLabel="Save"
      takesFocus={typing !== wasLeftOpen}
      onChange={(typing) => draft.form.set({ typing })}
      onSubmit={(typed) => shelf.describe(draft, typed).then(close)}
      onCancel={close}
    />
  );
}

/** Typing in a piece that was deleted elsewhere. */
export function DeletedPiece({ shelf, draft }: Props): ReactNode {
  const { piece: { title }, value, status } = draft.state;
  const [kind] = useState(newOwnKind);
  const action = useAction();
  const rescue = (): Promise<void> =>
    shelf.rescue(draft, kind).then(() => moveFocusTo(headingId(kind)));
  return status !== "saved" && (
    <section className="card copy-card" aria-label={title}>
      <header>
        <h3 dir="auto">{title}</h3>
      </header>
      <Notice
        tone="error"
        actions={
          <>
            <Button busy={action.busy} onClick={() => action.run(rescue)}>
              Keep it as a new piece
            </Button>
            <Button onClick={() => shelf.forget(draft)}>Let it go</Button>
          </>
        }
      >
        This piece was deleted elsewhere, before your typing was saved.
      </Notice>
      <p className="spoken-text" dir="auto">{value}</p>
    </section>
  );
}
