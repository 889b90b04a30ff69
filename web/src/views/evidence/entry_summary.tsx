import type { ReactNode } from "react";
import type { EvidenceEntry } from "../../../../shared/client/mod.ts";
import {
  type TestedPart,
  verdictCount,
  VERDICTS,
} from "../../../../shared/features/evidence/parts.ts";
import { OutcomeIcon } from "./chart.tsx";
import { markKey } from "../../session/entry_values.ts";
import { dayInWords, nameOf, OUTCOME_WORDS, peopleIn, placed, type PlacedMark } from "./words.ts";

export function Verdicts(
  { mark, people }: Pick<PlacedMark, "mark"> & { people: number },
): ReactNode {
  return VERDICTS.filter((verdict) => mark[verdict] > 0).map((verdict) => (
    <span key={verdict} className="verdict">
      <OutcomeIcon outcome={verdict} />
      {people > 1 && `${mark[verdict]} `}
      {OUTCOME_WORDS[verdict]}
    </span>
  ));
}

interface Props {
  entry: EvidenceEntry;
  parts: readonly TestedPart[];
  /** With each part's headline and every quote whole, for an owner who has to judge it. */
  inFull?: boolean;
}

/** An entry at a glance. */
export function EntrySummary({ entry, parts, inFull }: Props): ReactNode {
  const { held_on, people, marks, raised, notes_start, has_more_notes } = entry;
  const said = [...raised.map(({ text }) => text), ...marks.map(({ quote }) => quote)]
    .filter((text) => text).join(" · ");
  const notes = `${notes_start}${has_more_notes ? "…" : ""}`;
  // The coach's notes are a whole message or transcript, which may tell of several people.
  const words = entry.origin === "coach" ? said || notes : notes || said;
  const isBare = marks.length + raised.length === 0;
  return (
    <div className="entry-summary" data-in-full={inFull}>
      <p>
        <b>
          <bdi>{nameOf(entry)}</bdi>
        </b>
        <span className="soft">
          {[held_on && dayInWords(held_on), people > 1 && peopleIn(people)].filter(Boolean).join(
            " · ",
          )}
        </span>
      </p>
      {!isBare && (
        <ul>
          {placed(marks, parts).map(({ mark, title, isEarlier }) => (
            <li key={markKey(mark)}>
              <span>
                {title}
                {isEarlier && " (earlier wording)"}
                {inFull && (
                  <>
                    : <bdi>{mark.wording.headline}</bdi>
                  </>
                )}
              </span>{" "}
              <Verdicts mark={mark} people={people} />
              {!inFull && verdictCount(mark) === 0 && <span className="verdict">a quote</span>}
              {inFull && mark.quote && <blockquote dir="auto">{mark.quote}</blockquote>}
            </li>
          ))}
          {inFull && raised.map((point, at) => (
            <li key={at}>
              <span>{people > 1 ? `${point.people} brought up` : "Brought up"}</span>
              <blockquote dir="auto">{point.text}</blockquote>
            </li>
          ))}
        </ul>
      )}
      {(!inFull || isBare) && words && <p className="soft entry-words" dir="auto">{words}</p>}
    </div>
  );
}
