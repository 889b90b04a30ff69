import type { ReactNode } from "react";
import { clip, linesOf } from "../../../../shared/base/text/clean.ts";
import { useStore } from "../../base/store.ts";
import { entryFormsOf, isEdited } from "../../session/entry_forms.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { transcriptReaderOf } from "../../session/transcript_reader.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";

/** The forms that were closed half typed. */
export function UnsavedEntries({ canvas }: { canvas: OpenCanvas }): ReactNode {
  const [forms, reader] = [entryFormsOf(canvas), transcriptReaderOf(canvas)];
  useStore(reader);
  const { openId } = useStore(forms);
  const waiting = forms.state.forms.filter((form) =>
    form.id !== openId && isEdited(form) && !reader.isReading(form.id)
  );
  return waiting.map(({ id, version, values: { who, notes } }) => {
    const hint = clip(who.trim() || linesOf(notes.slice(0, 200)).join(" "), 60);
    return (
      <Notice
        key={id}
        tone="warning"
        actions={<Button onClick={() => forms.show(id)}>Carry on</Button>}
      >
        {version === 0 ? "A conversation" : "An edit"} is not saved yet
        {hint
          ? (
            <>
              : <bdi>{hint}</bdi>
            </>
          )
          : "."}
      </Notice>
    );
  });
}
