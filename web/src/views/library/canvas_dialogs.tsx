import type { ReactNode } from "react";
import type { DocumentDetail, DocumentSummary } from "../../../../shared/client/mod.ts";
import { useBackend } from "../../session/backend.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog, InlineError } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";

interface Props<Result> {
  doc: DocumentSummary;
  onDone(result: Result): void;
  onClose(): void;
}

export function RenameDialog({ doc, onDone, onClose }: Props<DocumentDetail>): ReactNode {
  const { client } = useBackend();
  const action = useAction({ inline: true });
  return (
    <Dialog title="Rename this canvas" onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          const title = String(new FormData(event.currentTarget).get("title"));
          action.run(() => client.renameDocument(doc.doc_id, title).then(onDone).then(onClose));
        }}
      >
        <label className="field">
          Title
          <input
            name="title"
            dir="auto"
            autoComplete="off"
            defaultValue={doc.title}
            onFocus={(event) => event.target.select()}
            required
          />
        </label>
        <InlineError action={action} />
        <div className="row end">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" look="primary" busy={action.busy}>Rename</Button>
        </div>
      </form>
    </Dialog>
  );
}

export function DeleteDialog({ doc, onDone, onClose }: Props<void>): ReactNode {
  const { client } = useBackend();
  const action = useAction({ inline: true });
  const remove = (): Promise<void> => client.deleteDocument(doc.doc_id).then(onDone).then(onClose);
  return (
    <Dialog title="Delete this canvas?" onClose={onClose}>
      <div className="stack">
        <p>
          <strong>
            <bdi>{doc.title}</bdi>
          </strong>{" "}
          goes for good, with its chat, its history and any link that you shared.
        </p>
        <InlineError action={action} />
        <div className="row end">
          <Button onClick={onClose}>Keep it</Button>
          <Button look="danger" busy={action.busy} onClick={() => action.run(remove)}>
            Delete
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
