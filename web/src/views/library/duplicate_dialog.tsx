import { type ReactNode, useState } from "react";
import { LIMITS } from "../../../../shared/base/limits.ts";
import { clip } from "../../../../shared/base/text/clean.ts";
import type { DocumentSummary } from "../../../../shared/client/mod.ts";
import { deadline } from "../../base/coalesce.ts";
import { navigate } from "../../base/router.tsx";
import { canvasPath } from "../../session/addresses.ts";
import { useBackend } from "../../session/backend.ts";
import { newDocId } from "../../session/new_doc_id.ts";
import { FormDialog } from "../../ui/action_dialogs.tsx";
import { useLoad } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { toast } from "../../ui/toasts.tsx";

interface Props {
  doc: DocumentSummary;
  /** For a canvas that is open. */
  requireSaved?(): Promise<void>;
  /** For one that is not. */
  hasUnsaved?: boolean;
  onClose(): void;
}

function titleForCopy(original: string, taken: readonly DocumentSummary[]): string {
  const stem = original.replace(/ \(copy( \d+)?\)$/, "");
  for (let copies = 1;; copies++) {
    const ending = copies === 1 ? " (copy)" : ` (copy ${copies})`;
    const wanted = clip(stem, LIMITS.title_characters - ending.length) + ending;
    if (!taken.some(({ title }) => title === wanted)) return wanted;
  }
}

export function DuplicateDialog({ doc, requireSaved, hasUnsaved, onClose }: Props): ReactNode {
  const { client } = useBackend();
  const { value: docs = [doc] } = useLoad(() => client.listDocuments(), []);
  const [doc_id] = useState(newDocId);
  const [chosen, setChosen] = useState<string>();
  const title = chosen ?? titleForCopy(doc.title, docs);

  async function duplicate(): Promise<void> {
    setChosen(title);
    await requireSaved?.();
    const copy = await client.versions.duplicate(doc.doc_id, { doc_id, title }, deadline());
    // An earlier try may have made it, under the title that was typed then.
    if (copy.title !== title.trim()) await client.renameDocument(doc_id, title, deadline());
    onClose();
    navigate(canvasPath(doc_id));
    toast("This is the copy. The original is as you left it.");
  }

  return (
    <FormDialog
      title="Duplicate this canvas"
      submitLabel="Duplicate"
      onSubmit={duplicate}
      onClose={onClose}
    >
      <p>
        The copy has every answer, your sources and what the AI coach remembers. It starts with no
        conversation, comments, evidence, links, versions or ready copy, and no human coach can see
        it.
      </p>
      <label className="field">
        Title of the copy
        <input
          dir="auto"
          autoComplete="off"
          value={title}
          onChange={(event) => setChosen(event.target.value)}
          onFocus={(event) => event.target.select()}
          required
        />
      </label>
      <p className="soft">If you share the copy, this title heads its page.</p>
      {hasUnsaved && (
        <Notice tone="warning">
          Some typing in this browser isn't saved yet. To copy that too, open the canvas first.
        </Notice>
      )}
    </FormDialog>
  );
}
