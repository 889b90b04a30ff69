import type { ReactNode } from "react";
import { type FieldValue, valueText } from "../../../../shared/definition/values.ts";
import { ConfirmDialog } from "../../ui/action_dialogs.tsx";
import { WordDiff } from "../common/word_diff.tsx";

interface Props {
  current: FieldValue;
  suggested: FieldValue;
  /** A typed reply goes with the yes. */
  sendsReply: boolean;
  onConfirm(): Promise<void>;
  onClose(): void;
}

/** Asks before a suggestion takes the place of words that its author never read. */
export function ReplaceDialog({ current, suggested, sendsReply, ...dialog }: Props): ReactNode {
  return (
    <ConfirmDialog
      title="Replace your newer words?"
      confirmLabel={sendsReply ? "Reply and replace" : "Replace them"}
      cancelLabel="Keep mine"
      {...dialog}
    >
      <p>This answer has changed since your coach read it. Their wording replaces all of it.</p>
      <div className="wording" role="region" aria-label="What would change" tabIndex={0}>
        <WordDiff before={valueText(current)} after={valueText(suggested)} />
      </div>
    </ConfirmDialog>
  );
}
