import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import { countCharacters, isBlank } from "../../../../shared/base/text/clean.ts";
import { COACHING_LIMITS } from "../../../../shared/contract/coaching_limits.ts";
import { type FieldValue, valueText } from "../../../../shared/definition/values.ts";
import { useStore } from "../../base/store.ts";
import type { CommentDraft } from "../../session/desk/comment_draft.ts";
import { ConfirmDialog } from "../../ui/action_dialogs.tsx";
import { Button } from "../../ui/button.tsx";
import { InlineError } from "../../ui/dialog.tsx";
import { GrowingBox, isEnter } from "../../ui/growing_box.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";

interface BoxProps {
  label: string;
  hint?: string;
  value: string;
  limit: number;
  isSending: boolean;
  onChange(value: string): void;
}

/** Has no `maxLength`, which would cut pasted text without a word. */
function Box({ label, hint, value, limit, isSending, onChange }: BoxProps): ReactNode {
  const id = useId();
  const over = countCharacters(value) - limit;
  return (
    <div className="field">
      <label htmlFor={id}>{label} {hint && <small>{hint}</small>}</label>
      <GrowingBox
        id={id}
        value={value}
        readOnly={isSending}
        aria-invalid={over > 0}
        onChange={({ target }) => onChange(target.value)}
      />
      {over > 0 && (
        <p className="inline-error" role="status">
          Too long by {over.toLocaleString("en")}. The most is {limit.toLocaleString("en")}{" "}
          characters.
        </p>
      )}
    </div>
  );
}

interface Props {
  draft: CommentDraft;
  current: FieldValue;
  /** How often the coach has asked for the form. Each time, it takes the focus. */
  openings: number;
  onSend(): Promise<void>;
  onClose(): void;
}

const { comment_characters, suggestion_characters } = COACHING_LIMITS;

export function CommentForm({ draft, current, openings, onSend, onClose }: Props): ReactNode {
  const { kind, text, value = valueText(current), isAtRisk } = useStore(draft);
  const action = useAction({ inline: true });
  const [isDiscarding, setDiscarding] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    const box = openings > 0 ? form.current?.querySelector("textarea") : undefined;
    box?.focus();
    box?.setSelectionRange(box.value.length, box.value.length);
  }, [openings]);

  const isSuggestion = kind === "suggestion";
  const hasWording = draft.wording(current) !== undefined;
  const isReady = (hasWording || !isBlank(text)) && countCharacters(text) <= comment_characters &&
    (!hasWording || countCharacters(value) <= suggestion_characters);
  const send = (): void => void (isReady && action.run(onSend));
  // A note beside wording that has not been changed goes as a comment.
  const sends = isSuggestion && (hasWording || isBlank(text)) ? "suggestion" : "comment";
  return (
    <form
      ref={form}
      className="stack desk-form"
      onSubmit={(event) => {
        event.preventDefault();
        send();
      }}
      onKeyDown={(event) => {
        if (isEnter(event) && (event.ctrlKey || event.metaKey) && !isDiscarding) send();
        if (event.key === "Escape" && !draft.hasWords) onClose();
      }}
    >
      {isSuggestion && (
        <Box
          label="Your wording"
          hint={Array.isArray(current) ? "one item a line" : undefined}
          value={value}
          limit={hasWording ? suggestion_characters : Infinity}
          isSending={action.busy}
          onChange={(typed) => draft.type({ value: typed }, current)}
        />
      )}
      <Box
        label={isSuggestion ? "A note" : "Your comment"}
        hint={isSuggestion ? "optional" : undefined}
        value={text}
        limit={comment_characters}
        isSending={action.busy}
        onChange={(typed) => draft.type({ text: typed }, current)}
      />
      {isAtRisk && (
        <Notice live tone="warning">
          This browser can't keep these words. Send or copy them before you leave.
        </Notice>
      )}
      <InlineError action={action} />
      <div className="row">
        <Button type="submit" look="primary" busy={action.busy} aria-disabled={!isReady}>
          Send {sends}
        </Button>
        <Button look="quiet" onClick={() => draft.hasWords ? setDiscarding(true) : onClose()}>
          Cancel
        </Button>
      </div>
      {draft.isBehind(current) && (
        <Notice
          live
          tone="warning"
          actions={
            <Button className="small" onClick={() => draft.rebase(current)}>Mine still fits</Button>
          }
        >
          Their answer has changed since you began. Its new text is above.
        </Notice>
      )}
      {isDiscarding && (
        <ConfirmDialog
          title="Discard what you typed?"
          confirmLabel="Discard"
          onConfirm={() => Promise.resolve(onClose())}
          onClose={() => setDiscarding(false)}
        >
          <p>It has not been sent.</p>
        </ConfirmDialog>
      )}
    </form>
  );
}
