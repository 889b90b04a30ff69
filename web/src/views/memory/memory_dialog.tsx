import { Eraser, Lock, Undo2 } from "lucide-react";
import { type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { LIMITS } from "../../../../shared/base/limits.ts";
import { countCharacters } from "../../../../shared/base/text/clean.ts";
import { useStore } from "../../base/store.ts";
import type { SaveStatus } from "../../session/autosave.ts";
import type { MemoryDraft } from "../../session/memory_draft.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Notice } from "../../ui/notice.tsx";
import { MakeRoom } from "../common/make_room.tsx";

const STATUSES: Partial<Record<SaveStatus, string>> = {
  saved: "Saved",
  saving: "Saving…",
  offline: "Offline, not saved yet",
  waiting: "Server busy, not saved yet",
};

const figure = (count: number): string => count.toLocaleString("en");

export function MemoryDialog(
  { draft, onClose }: { draft: MemoryDraft; onClose(): void },
): ReactNode {
  const { value: text, status, refusal, merged } = useStore(draft);
  const box = useRef<HTMLTextAreaElement>(null);
  const [emptied, setEmptied] = useState("");
  const length = countCharacters(text);
  const excess = length - LIMITS.memory_characters;

  // Not a controlled box: a note that arrives would throw its cursor to the end.
  useLayoutEffect(() => {
    const area = box.current;
    if (!area || area.value === text) return;
    const { selectionStart, selectionEnd, value } = area;
    area.value = text;
    if (value) area.setSelectionRange(selectionStart, selectionEnd);
  }, [text]);

  function emptyOrRestore(): void {
    draft.edit(emptied ? [emptied, text].filter((notes) => notes).join("\n") : "");
    setEmptied(emptied ? "" : text);
  }

  function close(): void {
    draft.set({ merged: false });
    draft.flush();
    onClose();
  }

  return (
    <Dialog title="What the coach remembers" onClose={close}>
      <p className="soft">
        Things that fit no field, such as a price, a tone or a name to keep out. The coach adds to
        these notes as you talk, and goes by what you leave here.
      </p>
      <div className="field memory">
        <label htmlFor="memory">Notes, one to a line</label>
        <textarea
          ref={box}
          id="memory"
          dir="auto"
          rows={8}
          placeholder="Nothing yet. Add a note here, or tell the coach to remember something."
          aria-invalid={excess > 0}
          onChange={({ target }) => draft.edit(target.value)}
        />
        <div className="row between">
          <small role="status">{STATUSES[status] ?? "Not saved"}</small>
          <small>{figure(length)} of {figure(LIMITS.memory_characters)} characters</small>
        </div>
      </div>
      {merged && <Notice live>These notes changed while you were typing. Both are kept.</Notice>}
      {status === "refused" && (
        <Notice
          tone="error"
          actions={refusal && (
            <>
              {draft.awaitsRoom && <MakeRoom />}
              <Button onClick={() => draft.flush()}>Try again</Button>
            </>
          )}
        >
          {refusal ?? `This is ${figure(excess)} over the limit. It saves once it is shorter.`}
        </Notice>
      )}
      <ul className="facts soft">
        <li>
          <Lock />Private: never on your page, in a download or behind a shared link.
        </li>
      </ul>
      <div className="row between">
        <Button
          icon={emptied ? Undo2 : Eraser}
          disabled={!emptied && !text}
          onClick={emptyOrRestore}
        >
          {emptied ? "Bring it back" : "Empty it"}
        </Button>
        <Button look="primary" onClick={close}>Done</Button>
      </div>
    </Dialog>
  );
}
