import { type ReactNode, useState } from "react";
import { isBlank } from "../../../../shared/base/text/clean.ts";
import type { TestedPart } from "../../../../shared/features/evidence/parts.ts";
import { isFull } from "../../base/problems.ts";
import { useStore } from "../../base/store.ts";
import { type EntryForm, entryFormsOf, isEdited } from "../../session/entry_forms.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { transcriptReaderOf } from "../../session/transcript_reader.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { toast } from "../../ui/toasts.tsx";
import { MakeRoom } from "../common/make_room.tsx";
import { EntryFields } from "./entry_fields.tsx";
import { keepFocusInView } from "./focus.ts";
import { NotesBox } from "./notes_box.tsx";

const WORDS: Record<EntryForm["kind"], { title: string; submit: string }> = {
  conversation: { title: "Edit this conversation", submit: "Save" },
  proposed: { title: "Check the coach's reading", submit: "Save and keep" },
  answer: { title: "An answer from the link", submit: "Save" },
  transcript: { title: "Paste a transcript", submit: "Have the coach read it" },
};

interface Props {
  canvas: OpenCanvas;
  form: EntryForm;
  parts: readonly TestedPart[];
}

/** Closing it keeps what was typed, for later. Only Discard drops that, and it asks first. */
function FormDialog({ canvas, form, parts }: Props): ReactNode {
  const { id, kind, version, values, notice } = form;
  const forms = entryFormsOf(canvas);
  const action = useAction({ inline: true });
  const [isAsking, setIsAsking] = useState(false);
  /** The owner has typed since the last try, so its failure is old news. */
  const [isAnswered, setIsAnswered] = useState(false);
  const isNew = kind === "conversation" && version === 0;

  async function submit(): Promise<void> {
    if (kind === "transcript") {
      if (isBlank(values.notes)) throw new Error("Paste or type what was said first");
      transcriptReaderOf(canvas).addPasted(id);
    } else if (await forms.save(id)) toast("Saved.");
    keepFocusInView();
  }

  function leave(how: () => void): void {
    how();
    keepFocusInView();
  }

  return (
    <Dialog
      wide
      title={isNew ? "Add a conversation" : WORDS[kind].title}
      onClose={() => leave(() => forms.show(undefined))}
    >
      <form
        className="entry-form"
        onInput={() => setIsAnswered(!action.busy)}
        onSubmit={(event) => {
          event.preventDefault();
          setIsAnswered(false);
          action.run(submit);
        }}
      >
        <div className="entry-form-body">
          {kind === "transcript"
            ? (
              <NotesBox
                label="Notes or a transcript"
                notes={values.notes}
                rows={12}
                onChange={(notes) => forms.type(id, { notes })}
              />
            )
            : <EntryFields form={form} parts={parts} onType={(typed) => forms.type(id, typed)} />}
        </div>
        <footer className="stack">
          {notice && <Notice tone="warning" live>{notice}</Notice>}
          {forms.isAtRisk && (
            <Notice tone="warning">
              This browser can't keep a copy, so save before you leave.
            </Notice>
          )}
          {action.error && !isAnswered && (
            <Notice tone="error" actions={isFull(action.cause) && <MakeRoom />}>
              {action.error}
            </Notice>
          )}
          <div className="row end">
            {isAsking && <p role="alert">Discard what you typed?</p>}
            <Button
              onClick={() => isEdited(form) ? setIsAsking(!isAsking) : leave(() => forms.drop(id))}
            >
              {isAsking ? "Keep typing" : "Cancel"}
            </Button>
            {isAsking
              ? (
                <Button key="discard" look="danger" onClick={() => leave(() => forms.drop(id))}>
                  Discard
                </Button>
              )
              : (
                <Button key="submit" type="submit" look="primary" busy={action.busy}>
                  {WORDS[kind].submit}
                </Button>
              )}
          </div>
        </footer>
      </form>
    </Dialog>
  );
}

/** The form that is open, if one is. */
export function EntryDialog({ canvas, parts }: Omit<Props, "form">): ReactNode {
  const forms = entryFormsOf(canvas);
  const form = forms.find(useStore(forms).openId);
  return form && <FormDialog key={form.id} canvas={canvas} form={form} parts={parts} />;
}
