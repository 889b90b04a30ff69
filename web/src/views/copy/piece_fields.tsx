import type { FormEvent, ReactNode } from "react";
import { isBlank } from "../../../../shared/base/text/clean.ts";
import { COPY_LIMITS } from "../../../../shared/contract/copy_limits.ts";
import { isFull } from "../../base/problems.ts";
import type { PieceTyping } from "../../session/copy_piece_form.ts";
import { Button } from "../../ui/button.tsx";
import { InlineError } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";
import { MakeRoom } from "../common/make_room.tsx";
import { isOver, TooLong } from "./too_long.tsx";

const { title_characters: TITLE_LIMIT, brief_characters: BRIEF_LIMIT } = COPY_LIMITS;

interface Props {
  typing: PieceTyping;
  submitLabel: string;
  /** Not when it comes back after a reload. */
  takesFocus: boolean;
  onChange(typing: PieceTyping): void;
  onSubmit(typing: PieceTyping): Promise<void>;
  onCancel(): void;
}

/** The title of a piece of the owner's own, and what it is for. */
export function PieceFields(
  { typing, submitLabel, takesFocus, onChange, onSubmit, onCancel }: Props,
): ReactNode {
  const { title, brief } = typing;
  const action = useAction({ inline: true });

  function submit(event: FormEvent): void {
    event.preventDefault();
    if (isOver(title, TITLE_LIMIT) || isOver(brief, BRIEF_LIMIT)) return;
    action.run(async () => {
      if (isBlank(title) || isBlank(brief)) {
        throw new Error("Give it a title, and say what it is for");
      }
      await onSubmit(typing);
    });
  }

  return (
    <form className="stack" onSubmit={submit}>
      <label className="field">
        Title
        <input
          autoFocus={takesFocus}
          dir="auto"
          placeholder="Introduction to my talk"
          aria-invalid={isOver(title, TITLE_LIMIT)}
          readOnly={action.busy}
          value={title}
          onChange={({ target }) => onChange({ ...typing, title: target.value })}
        />
      </label>
      <TooLong text={title} limit={TITLE_LIMIT} />
      <label className="field">
        What is it for?
        <textarea
          dir="auto"
          rows={3}
          placeholder="The host reads it out before I speak at a trade fair. Half a minute."
          aria-invalid={isOver(brief, BRIEF_LIMIT)}
          readOnly={action.busy}
          value={brief}
          onChange={({ target }) => onChange({ ...typing, brief: target.value })}
        />
      </label>
      <TooLong text={brief} limit={BRIEF_LIMIT} />
      <InlineError action={action} />
      <div className="row end">
        {isFull(action.cause) && <MakeRoom />}
        <Button disabled={action.busy} onClick={onCancel}>Cancel</Button>
        <Button type="submit" look="primary" busy={action.busy}>{submitLabel}</Button>
      </div>
    </form>
  );
}
