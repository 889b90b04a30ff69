import type { ReactNode } from "react";
import { SCRIPT_TITLE } from "../../../../shared/definition/headings.ts";
import { secondsText, targetText } from "../../../../shared/definition/script.ts";
import { spokenScript } from "../../../../shared/draft/privacy.ts";
import { draftsOf } from "../../session/drafts_of.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { CopyButton } from "../../ui/copy_button.tsx";

/** The canvas as text to say aloud, made from the draft as it is on screen. */
export function ScriptCard({ canvas }: { canvas: OpenCanvas }): ReactNode {
  const script = spokenScript(canvas.definition, draftsOf(canvas));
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
                About {secondsText(seconds)}
                {miss}
              </span>
            )}
          </div>
          <p className="soft">
            The target is {targetText(target)}.{" "}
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
