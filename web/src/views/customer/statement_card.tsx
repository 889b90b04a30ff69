import { type ReactNode, useId, useRef } from "react";
import { EVIDENCE_LIMITS } from "../../../../shared/base/limits.ts";
import type { ShownGroup, ShownStatement } from "../../../../shared/client/mod.ts";
import type { Reaction } from "../../session/customer_reply.ts";
import { Button } from "../../ui/button.tsx";
import { WordsBox } from "./words_box.tsx";

interface Props {
  group: ShownGroup;
  statement: ShownStatement;
  reaction?: Reaction;
  onChange(reaction: Reaction): void;
}

export function StatementCard({ group, statement, reaction = {}, onChange }: Props): ReactNode {
  const id = useId();
  const choices = useRef<HTMLDivElement>(null);

  function clear(): void {
    onChange({ words: reaction.words });
    choices.current?.querySelector("input")?.focus();
  }

  return (
    <div className="card statement">
      <div className="statement-head">
        <h3 id={id} dir="auto">{statement.headline}</h3>
        <Button
          look="quiet"
          aria-describedby={id}
          data-idle={!reaction.verdict}
          onClick={clear}
        >
          Clear
        </Button>
      </div>
      {statement.detail && <p id={`${id}-detail`} dir="auto">{statement.detail}</p>}
      <div
        ref={choices}
        className="statement-choices"
        role="radiogroup"
        aria-labelledby={id}
        aria-describedby={statement.detail ? `${id}-detail` : undefined}
      >
        {(["yes", "partly", "no"] as const).map((verdict) => (
          <label key={verdict}>
            <input
              type="radio"
              name={id}
              checked={reaction.verdict === verdict}
              onChange={() => onChange({ ...reaction, verdict })}
            />
            {group.answers[verdict]}
          </label>
        ))}
      </div>
      {group.words && (
        <WordsBox
          label={group.words}
          rows={2}
          value={reaction.words ?? ""}
          most={EVIDENCE_LIMITS.quote_characters}
          onChange={(words) => onChange({ ...reaction, words })}
        />
      )}
    </div>
  );
}
