import type { ReactNode } from "react";
import type { FieldComment, Side } from "../../../../shared/client/mod.ts";
import { type FieldValue, sameValue, valueText } from "../../../../shared/definition/values.ts";
import { WordDiff } from "../common/word_diff.tsx";

interface Props {
  comment: FieldComment;
  side: Side;
  current: FieldValue;
}

/** A comment's suggested wording, and whether the field is still what the coach was reading. */
export function Wording({ comment, side, current }: Props): ReactNode {
  const { value, decision, field_changed } = comment;
  const isTaken = value !== null && (decision === "accepted" || sameValue(value, current));
  return (
    <>
      {value !== null && (
        <div className="wording">
          <p className="label">Suggested wording</p>
          {isTaken
            ? <p className="said" dir="auto">{valueText(value)}</p>
            : <WordDiff before={valueText(current)} after={valueText(value)} />}
        </div>
      )}
      {field_changed && !isTaken && (
        <p className="thread-note changed">
          This answer has changed since {side === "coach" ? "you wrote this" : "this was written"}.
        </p>
      )}
    </>
  );
}
