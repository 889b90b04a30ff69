import { type ReactNode, useState } from "react";
import type { DocumentSummary } from "../../../../shared/client/mod.ts";
import { hasCode } from "../../base/problems.ts";
import { useBackend } from "../../session/backend.ts";
import { ConfirmDialog, FormDialog } from "../../ui/action_dialogs.tsx";
import { Notice } from "../../ui/notice.tsx";
import { Time } from "../../ui/time.tsx";
import { toast } from "../../ui/toasts.tsx";

interface Props {
  doc: DocumentSummary;
  /** The canvas has changed, or has gone. */
  onDone(): void;
  onClose(): void;
}

function sayIfGone(error: unknown): void {
  if (!hasCode(error, "not_found")) throw error;
  toast("That canvas had already been deleted.");
}

/** As a one-line input would hold it, and a reader would see it. */
function spaced(title: string): string {
  return title.replace(/[\r\n]/g, "").replace(/\s+/g, " ").trim();
}

export function RenameDialog({ doc, onDone, onClose }: Props): ReactNode {
  const { client } = useBackend();
  const [shownTitle] = useState(doc.title);

  async function rename(title: string): Promise<void> {
    // Until the owner gives one, the title is the company's name, which a shared page leaves out.
    if (spaced(title) !== spaced(shownTitle)) {
      await client.renameDocument(doc.doc_id, title).catch(sayIfGone);
      onDone();
    }
    onClose();
  }

  return (
    <FormDialog
      title="Rename this canvas"
      submitLabel="Rename"
      onSubmit={(values) => rename(String(values.get("title")))}
      onClose={onClose}
    >
      <label className="field">
        Title
        <input
          name="title"
          dir="auto"
          autoComplete="off"
          defaultValue={shownTitle}
          onFocus={(event) => event.target.select()}
          required
        />
      </label>
      <p className="soft">A title that you give it also heads its shared page.</p>
    </FormDialog>
  );
}

export function DeleteDialog(
  { doc, hasUnsaved, onDone, onClose }: Props & { hasUnsaved: boolean },
): ReactNode {
  const { client } = useBackend();
  const remove = (): Promise<void> =>
    client.deleteDocument(doc.doc_id).catch(sayIfGone).then(onDone).then(onClose);
  return (
    <ConfirmDialog title="Delete this canvas?" onConfirm={remove} onClose={onClose}>
      <p>
        <strong>
          <bdi>{doc.title}</bdi>
        </strong>{" "}
        goes for good, with its history and versions, any conversation, what customers said, any
        coach's comments and any link that you shared. It was last changed{" "}
        <Time iso={doc.updated_at} />.
      </p>
      {hasUnsaved && (
        <Notice live tone="warning">
          It has typing in this browser that isn't saved yet. That is erased too.
        </Notice>
      )}
    </ConfirmDialog>
  );
}
