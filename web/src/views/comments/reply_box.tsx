import { SendHorizontal } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { ReplyDraft } from "../../session/reply_draft.ts";
import { Button } from "../../ui/button.tsx";
import { CopyButton } from "../../ui/copy_button.tsx";
import { InlineError } from "../../ui/dialog.tsx";
import { GrowingBox, isEnter } from "../../ui/growing_box.tsx";
import { useAction } from "../../ui/hooks.ts";

interface Props {
  draft: ReplyDraft;
  label: string;
  onReply(text: string, replyId: string): Promise<unknown>;
}

export function ReplyBox({ draft, label, onReply }: Props): ReactNode {
  const { excess, state: { text } } = draft;
  const action = useAction({ inline: true });
  const box = useRef<HTMLTextAreaElement>(null);
  const canSend = text.trim() !== "" && excess <= 0;

  function send(): void {
    if (!canSend) return;
    // The button is disabled once the box is empty, and would drop the focus.
    box.current?.focus();
    action.run(() => draft.send(onReply));
  }

  return (
    <div className="reply-box">
      <GrowingBox
        ref={box}
        aria-label={label}
        aria-invalid={excess > 0}
        aria-keyshortcuts="Control+Enter Meta+Enter"
        placeholder="Reply…"
        value={text}
        onChange={({ target }) => draft.type(target.value)}
        onKeyDown={(event) => isEnter(event) && (event.ctrlKey || event.metaKey) && send()}
      />
      <Button
        look={canSend ? "primary" : "plain"}
        icon={SendHorizontal}
        label="Send reply"
        busy={action.busy}
        disabled={!canSend}
        onClick={send}
      />
      {canSend && (
        <p className="thread-note">
          Not sent yet. <span className="for-keyboard">Ctrl+Enter sends it.</span>
        </p>
      )}
      {excess > 0 && (
        <p className="inline-error" role="alert">
          Too long by {excess.toLocaleString("en")} {excess === 1 ? "character" : "characters"}.
        </p>
      )}
      {draft.isAtRisk && (
        <p className="inline-error" role="status">
          This browser can't keep these words. Send or copy them before you leave.
        </p>
      )}
      {text && <InlineError action={action} />}
    </div>
  );
}

/** What was typed for someone who can no longer be answered. */
export function UnsentReply({ draft }: { draft: ReplyDraft }): ReactNode {
  const { text } = draft.state;
  return text && (
    <div className="stack unsent-reply">
      <label className="field">
        Your reply, which was not sent
        <textarea readOnly rows={3} dir="auto" value={text} />
      </label>
      <div className="row">
        <CopyButton className="small" text={text} />
        <Button look="quiet" className="small" onClick={() => draft.type("")}>Erase it</Button>
      </div>
    </div>
  );
}
