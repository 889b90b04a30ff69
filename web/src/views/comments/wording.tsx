import { Lock } from "lucide-react";
import type { ReactNode } from "react";
import type { FieldComment, Side } from "../../../../shared/client/mod.ts";
import { type FieldValue, sameValue, valueText } from "../../../../shared/definition/values.ts";
import { WordDiff } from "../common/word_diff.tsx";

interface Props {
  comment: FieldComment;
  side: Side;
  current: FieldValue;
  /** What the owner calls the private section. */
  secret?: string;
}

/** A comment's suggested wording, and whether the field is still what the coach was reading. */
export function Wording({ comment, side, current, secret }: Props): ReactNode {
  const { author, value, decision, field_changed, partly_hidden } = comment;
  const isTaken = value !== null && (decision === "accepted" || sameValue(value, current));
  return (
    <>
      {value !== null && (
        <div className="wording">
          <p className="label">Suggested wording</p>
          {/* Before the struck words, which would otherwise look as if they had leaked. */}
          {partly_hidden && secret && !isTaken && (
            <p className="thread-note kept-back">
              <Lock />
              <span>
                <bdi>{author ?? "Your coach"}</bdi>{" "}
                was not shown the part of your answer that repeats{" "}
                {secret}. Accepting takes that part out.
              </span>
            </p>
          )}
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
