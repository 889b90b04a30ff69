/** What else a customer brought up, in the form for a conversation. */
import { Plus, X } from "lucide-react";
import { type ReactNode, useId } from "react";
import { flushSync } from "react-dom";
import { EVIDENCE_LIMITS } from "../../../../shared/base/limits.ts";
import { isBlank } from "../../../../shared/base/text/clean.ts";
import type { RaisedPoint } from "../../../../shared/client/mod.ts";
import { Button } from "../../ui/button.tsx";
import { GrowingBox } from "../../ui/growing_box.tsx";
import { CountBox } from "./count_box.tsx";
import { UsableToggle } from "./quotes.tsx";

interface Props {
  raised: RaisedPoint[];
  people: number;
  /** A customer gave them by the link, so they cannot be rewritten. */
  isFixed: boolean;
  onChange(raised: RaisedPoint[]): void;
}

export function newPoint(text = ""): RaisedPoint {
  return { text, people: 1, usable: false };
}

export function RaisedRows({ raised, people, isFixed, onChange }: Props): ReactNode {
  const id = useId();

  function changeAndFocus(points: RaisedPoint[], target: string | number): void {
    flushSync(() => onChange(points));
    document.getElementById(`${id}${target}`)?.focus();
  }

  if (isFixed && raised.length === 0) return null;
  return (
    <section className="stack" aria-labelledby={id}>
      <h3 id={id}>What else did they bring up?</h3>
      {raised.map((point, at) => {
        const change = (to: Partial<RaisedPoint>): void =>
          onChange(raised.with(at, { ...point, ...to }));
        const wordsId = `${id}${at}`;
        return (
          <div key={at} className="raised-row" role="group" aria-label={`Other thing ${at + 1}`}>
            {isFixed ? <blockquote id={wordsId} dir="auto">{point.text}</blockquote> : (
              <>
                <div className="field">
                  <GrowingBox
                    id={wordsId}
                    aria-label="Their words"
                    placeholder="Their words"
                    value={point.text}
                    onChange={({ target }) => change({ text: target.value })}
                  />
                </div>
                <Button
                  look="quiet"
                  icon={X}
                  label="Remove"
                  onClick={() =>
                    changeAndFocus(raised.toSpliced(at, 1), "add")}
                />
              </>
            )}
            {!isBlank(point.text) && (
              <div className="row between">
                {(people > 1 || point.people !== 1) && (
                  <CountBox
                    label="How many said it"
                    count={point.people}
                    required
                    onChange={(count) => change({ people: count })}
                  />
                )}
                <UsableToggle
                  usable={point.usable}
                  wordsId={wordsId}
                  onChange={(usable) =>
                    change({ usable })}
                />
              </div>
            )}
          </div>
        );
      })}
      {!isFixed && raised.length < EVIDENCE_LIMITS.raised && (
        <div className="row">
          <Button
            id={`${id}add`}
            icon={Plus}
            onClick={() => changeAndFocus([...raised, newPoint()], raised.length)}
          >
            Add something they said
          </Button>
        </div>
      )}
    </section>
  );
}
