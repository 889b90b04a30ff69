/** One part, in the form for a conversation. */
import { type ReactNode, useId } from "react";
import { isBlank } from "../../../../shared/base/text/clean.ts";
import type { EvidenceMark } from "../../../../shared/client/mod.ts";
import {
  type Verdict,
  verdictCount,
  VERDICTS,
} from "../../../../shared/features/evidence/parts.ts";
import { Button } from "../../ui/button.tsx";
import { GrowingBox } from "../../ui/growing_box.tsx";
import { OutcomeIcon } from "./chart.tsx";
import { CountBox } from "./count_box.tsx";
import { Verdicts } from "./entry_summary.tsx";
import { Wording } from "./picture.tsx";
import { UsableToggle } from "./quotes.tsx";
import type { PlacedMark } from "./words.ts";

const CHOICES: Record<Verdict, string> = { yes: "Yes", partly: "Partly", no: "No" };

interface Props extends PlacedMark {
  people: number;
  /** A customer gave it by the link, so it cannot be rewritten. */
  isFixed: boolean;
  onChange(change: Partial<EvidenceMark>): void;
}

export function rowName({ title, isEarlier }: PlacedMark): string {
  return isEarlier ? `${title}, earlier wording` : title;
}

function Choice({ mark, onChange }: Props): ReactNode {
  return (
    <div className="verdict-choice">
      {VERDICTS.map((verdict) => (
        <Button
          key={verdict}
          aria-pressed={mark[verdict] > 0}
          data-verdict={verdict}
          onClick={() => onChange({ yes: 0, partly: 0, no: 0, [verdict]: mark[verdict] ? 0 : 1 })}
        >
          <OutcomeIcon outcome={verdict} />
          {CHOICES[verdict]}
        </Button>
      ))}
    </div>
  );
}

function Counts({ mark, onChange }: Props): ReactNode {
  return (
    <div className="verdict-choice">
      {VERDICTS.map((verdict) => (
        <CountBox
          key={verdict}
          label={CHOICES[verdict]}
          count={mark[verdict]}
          onChange={(count) => onChange({ [verdict]: count })}
        />
      ))}
    </div>
  );
}

export function MarkRow(props: Props): ReactNode {
  const { mark, title, isEarlier, people, isFixed, onChange } = props;
  const wordsId = useId();
  const answers = verdictCount(mark);
  // Counts that were typed for several people stay in sight until they fit.
  const Input = people > 1 || answers > 1 ? Counts : Choice;
  return (
    <div className="mark-row" role="group" aria-label={rowName(props)}>
      <div>
        <div className="row">
          <h4 className="label">{title}</h4>
          {isEarlier && <span className="tag attention">Earlier wording</span>}
        </div>
        <Wording wording={mark.wording} />
      </div>
      {isFixed
        ? (
          <p>
            <Verdicts mark={mark} people={people} />
          </p>
        )
        : <Input {...props} />}
      {people > 0 && answers > people && (
        <p className="inline-error">That is {answers} answers, and you spoke to {people}.</p>
      )}
      {isFixed
        ? mark.quote && <blockquote id={wordsId} dir="auto">{mark.quote}</blockquote>
        : (
          <div className="field">
            <GrowingBox
              id={wordsId}
              aria-label="Their words"
              placeholder="Their words"
              value={mark.quote}
              onChange={({ target }) => onChange({ quote: target.value })}
            />
          </div>
        )}
      {!isBlank(mark.quote) && (
        <UsableToggle
          usable={mark.usable}
          wordsId={wordsId}
          onChange={(usable) => onChange({ usable })}
        />
      )}
    </div>
  );
}
