import type { ReactNode } from "react";
import { SCRIPT_TITLE } from "../../../../shared/definition/headings.ts";
import { type Script, secondsText, targetText } from "../../../../shared/definition/script.ts";

/** The gauge runs this far past the target, so that too long a script is seen to overshoot. */
const OVERSHOOT = 1.2;

function Gauge({ seconds, target: { min, max } }: Script): ReactNode {
  const share = (time: number): string => `${100 * time / Math.max(seconds, max * OVERSHOOT)}%`;
  return (
    <div className="gauge" aria-hidden="true">
      <i className="gauge-target" style={{ left: share(min), width: share(max - min) }} />
      <i className="gauge-time" style={{ width: share(seconds) }} />
    </div>
  );
}

/** How long the script takes, and its text where the page above does not already say it. */
export function ScriptPanel(
  { script, withText }: { script: Script; withText: boolean },
): ReactNode {
  const { text, seconds, target } = script;
  return (
    <div
      className="block script"
      role="group"
      aria-label={SCRIPT_TITLE}
      data-over={seconds > target.max}
    >
      <div className="timing">
        <div>
          <p className="kicker">{SCRIPT_TITLE}</p>
          <p className="length">{text ? `About ${secondsText(seconds)}` : "Nothing to say yet"}</p>
        </div>
        <div>
          <p className="target">Target: {targetText(target)}</p>
          <Gauge {...script} />
        </div>
      </div>
      {withText && text &&
        text.split("\n\n").map((paragraph, at) => (
          <p key={at} className="spoken written" dir="auto">{paragraph}</p>
        ))}
    </div>
  );
}
