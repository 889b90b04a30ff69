import { CircleCheck, CircleDashed, CircleX, Contrast, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import type { Tally } from "../../../../shared/client/mod.ts";
import { verdictCount, VERDICTS } from "../../../../shared/features/evidence/parts.ts";
import { type Outcome, OUTCOME_WORDS } from "./words.ts";

/** More people than this cannot be counted by eye, so they are a bar. */
const MOST_UNITS = 20;

const ICONS: Record<Outcome, LucideIcon> = {
  yes: CircleCheck,
  partly: Contrast,
  no: CircleX,
  unrecorded: CircleDashed,
};

export function OutcomeIcon({ outcome }: { outcome: Outcome }): ReactNode {
  const Icon = ICONS[outcome];
  return <Icon data-outcome={outcome} />;
}

/** How many of how many. The key says all that the drawing does. */
export function Chart({ tally }: { tally: Tally }): ReactNode {
  const { asked, yes } = tally;
  const counts = [
    ...VERDICTS.map((outcome) => ({ outcome, count: tally[outcome] })),
    { outcome: "unrecorded" as const, count: asked - verdictCount(tally) },
  ].filter(({ count }) => count > 0);
  const isBar = asked > MOST_UNITS;
  return (
    <div className="evidence-chart">
      <p className="how-many">
        Rang true for <b>{yes.toLocaleString("en")} of {asked.toLocaleString("en")}</b>
      </p>
      <div className={isBar ? "bar" : "units"} aria-hidden="true">
        {counts.flatMap(({ outcome, count }) =>
          isBar
            ? <i key={outcome} data-outcome={outcome} style={{ flexGrow: count }} />
            : Array.from(
              { length: count },
              (_, at) => <OutcomeIcon key={`${outcome}${at}`} outcome={outcome} />,
            )
        )}
      </div>
      <ul className="chart-key">
        {counts.map(({ outcome, count }) => (
          <li key={outcome}>
            {isBar ? <i data-outcome={outcome} /> : <OutcomeIcon outcome={outcome} />}
            {count.toLocaleString("en")} {OUTCOME_WORDS[outcome]}
          </li>
        ))}
      </ul>
    </div>
  );
}
