import type { ReactNode } from "react";
import type { CopyDraft } from "../../session/copy_draft.ts";
import type { VoiceDraft } from "../../session/copy_voice.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { MakeRoom } from "../common/make_room.tsx";
import { Versions } from "../common/versions.tsx";

/** Why a text is not saved, if the owner has to do something about it. */
export function UnsavedText({ draft }: { draft: CopyDraft | VoiceDraft }): ReactNode {
  const { value, base, status, refusal } = draft.state;
  if (status === "conflict") {
    return (
      <>
        <Notice tone="error">This changed elsewhere while you were typing. Choose one.</Notice>
        <Versions mine={value} theirs={base.value} />
        <div className="row">
          <Button look="primary" onClick={() => draft.keepMine()}>Keep mine</Button>
          <Button onClick={() => draft.discard()}>Use the other</Button>
        </div>
      </>
    );
  }
  return status === "refused" && refusal && (
    <Notice
      tone="error"
      actions={
        <>
          {draft.awaitsRoom && <MakeRoom />}
          <Button onClick={() => draft.flush()}>Try again</Button>
          <Button onClick={() => draft.discard()}>Go back to the saved text</Button>
        </>
      }
    >
      Not saved: {refusal}
    </Notice>
  );
}
