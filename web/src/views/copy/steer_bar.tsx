import { ArrowUp } from "lucide-react";
import type { FormEvent, ReactNode } from "react";
import { isBlank } from "../../../../shared/base/text/clean.ts";
import { COPY_LIMITS } from "../../../../shared/contract/copy_limits.ts";
import { useStore } from "../../base/store.ts";
import type { CopyDraft } from "../../session/copy_draft.ts";
import { Button } from "../../ui/button.tsx";
import { isOver, TooLong } from "./too_long.tsx";

const QUICK_STEERS = ["Warmer", "Shorter", "Plainer"];

export function SteerBar({ draft }: { draft: CopyDraft }): ReactNode {
  const { piece, writing, asked } = draft.state;
  const { text } = useStore(draft.steerBox);
  const isTooLong = isOver(text, COPY_LIMITS.steer_characters);
  const canSend = !isBlank(text) && !isTooLong;

  function send(event: FormEvent): void {
    event.preventDefault();
    if (canSend) draft.steer(text);
  }

  // Nothing here is ever `disabled`, which would drop the keyboard's focus.
  return (
    <>
      <div className="steer-bar" role="group" aria-label="Change it">
        <div className="choices">
          {QUICK_STEERS.map((steer) => (
            <Button
              key={steer}
              busy={writing && asked === steer}
              aria-disabled={writing}
              onClick={() => draft.steer(steer)}
            >
              {steer}
            </Button>
          ))}
        </div>
        <form onSubmit={send}>
          <input
            aria-label={`Another change to ${piece.title}`}
            aria-invalid={isTooLong}
            dir="auto"
            enterKeyHint="send"
            placeholder="Or ask: “for a supplier”"
            value={text}
            onChange={({ target }) => draft.steerBox.set({ text: target.value })}
          />
          <Button
            type="submit"
            look={canSend ? "primary" : "quiet"}
            icon={ArrowUp}
            label="Rewrite it"
            busy={writing && asked === text.trim()}
            aria-disabled={writing || !canSend}
          />
        </form>
      </div>
      <TooLong text={text} limit={COPY_LIMITS.steer_characters} />
    </>
  );
}
