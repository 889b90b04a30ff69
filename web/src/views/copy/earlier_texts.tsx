import { History, Undo2 } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import type { CopyDraft } from "../../session/copy_draft.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";
import { CopyHistory } from "./copy_history.tsx";

/** What made this text, and the ways back from it. */
export function EarlierTexts(
  { canvas, draft }: { canvas: OpenCanvas; draft: CopyDraft },
): ReactNode {
  const { piece: { steer, replaced_edit, text: stored }, value: text, writing } = draft.state;
  const [showsHistory, setShowsHistory] = useState(false);
  const history = useRef<HTMLButtonElement>(null);
  const action = useAction();
  const asked = text === stored ? steer : null;

  /** The button that was pressed goes when the text changes. */
  function goBack(back: () => Promise<void>): void {
    history.current?.focus();
    action.run(back);
  }

  return (
    <div className="row earlier-texts">
      <Button
        ref={history}
        look="quiet"
        icon={History}
        disabled={writing}
        onClick={() => setShowsHistory(true)}
      >
        History
      </Button>
      {asked
        ? (
          <Button
            look="quiet"
            icon={Undo2}
            busy={action.busy}
            disabled={writing}
            onClick={() => goBack(() => draft.undo())}
          >
            Undo
          </Button>
        )
        : replaced_edit && replaced_edit !== text && (
          <Button
            icon={Undo2}
            busy={action.busy}
            disabled={writing}
            onClick={() => goBack(() => draft.restore(replaced_edit))}
          >
            Bring back my edit
          </Button>
        )}
      <p className="soft" role="status">
        {asked && (
          <>
            You asked: “<bdi>{asked}</bdi>”
          </>
        )}
      </p>
      {showsHistory && (
        <CopyHistory
          canvas={canvas}
          draft={draft}
          onClose={() => setShowsHistory(false)}
        />
      )}
    </div>
  );
}
