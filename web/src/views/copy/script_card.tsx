import type { ReactNode } from "react";
import { SCRIPT_TITLE } from "../../../../shared/definition/headings.ts";
import { spokenScript } from "../../../../shared/draft/privacy.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { CopyButton } from "../../ui/copy_button.tsx";

export function timeToSay(seconds: number): string {
  return `About ${seconds} ${seconds === 1 ? "second" : "seconds"}`;
}

/** The canvas as text to say aloud, made from the draft as it is on screen. */
export function ScriptCard({ canvas }: { canvas: OpenCanvas }): ReactNode {
  const script = spokenScript(canvas.definition, canvas.fields());
  if (!script) return null;
  const { text, seconds, target } = script;
  const miss = seconds > target.max ? ": too long" : seconds < target.min ? ": room for more" : "";
  return (
    <section className="card" aria-label={SCRIPT_TITLE}>
      <header className="row between">
        <div>
          <div className="row">
            <h3>{SCRIPT_TITLE}</h3>
            {text && (
              <span className={`tag ${miss ? "attention" : "done"}`}>
                {timeToSay(seconds)}
                {miss}
              </span>
            )}
          </div>
          <p className="soft">
            The target is {[...new Set([target.min, target.max])].join(" to ")} seconds.{" "}
            {text ? "To change a word, edit the draft." : "It grows here as you answer."}
          </p>
        </div>
        {text && <CopyButton look="primary" text={text} />}
      </header>
      {text && (
        <div className="spoken-text">
          {text.split("\n\n").map((paragraph, at) => <p key={at} dir="auto">{paragraph}</p>)}
        </div>
      )}
    </section>
  );
}
