import type { ReactNode } from "react";
import { describe, isFull, isModelOut } from "../../base/problems.ts";
import type { CopyDraft } from "../../session/copy_draft.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { MakeRoom } from "../common/make_room.tsx";
import { sectionNames } from "./section_names.ts";
import { UnsavedText } from "./unsaved_text.tsx";

export interface PieceProps {
  canvas: OpenCanvas;
  draft: CopyDraft;
  usesModel: boolean;
}

/** What came of the last write, if it was not simply done. */
export function WriteNotices({ draft, usesModel }: Omit<PieceProps, "canvas">): ReactNode {
  const { piece, asked, writeError, notice } = draft.state;
  const hasTemplate = usesModel && !asked && !piece.is_own;
  return (
    <>
      {writeError !== undefined && (
        <Notice
          tone="error"
          actions={isFull(writeError)
            ? <MakeRoom />
            : hasTemplate && isModelOut(writeError) && (
              <Button onClick={() => draft.write("worksheet")}>Use the template</Button>
            )}
        >
          {describe(writeError)}
        </Notice>
      )}
      {notice && <Notice live>{notice}</Notice>}
    </>
  );
}

/** What to look at before using the text. */
export function TextNotices({ canvas, draft }: Omit<PieceProps, "usesModel">): ReactNode {
  const { piece } = draft.state;
  const action = useAction();
  return (
    <>
      {piece.out_of_date && (
        <Notice
          tone="warning"
          actions={
            <Button
              busy={action.busy}
              onClick={() => action.run(() => draft.markUpToDate())}
            >
              It still fits
            </Button>
          }
        >
          Out of date: {sectionNames(canvas, piece.changed_fields)} changed after this was written.
        </Notice>
      )}
      {piece.warnings.map((warning) => <Notice key={warning} tone="warning">{warning}</Notice>)}
      <UnsavedText draft={draft} />
    </>
  );
}
