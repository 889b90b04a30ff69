import type { ReactNode } from "react";
import { EVIDENCE_LIMITS } from "../../../../shared/base/limits.ts";
import { isBlank } from "../../../../shared/base/text/clean.ts";
import type { EvidenceMark } from "../../../../shared/client/mod.ts";
import type { TestedPart } from "../../../../shared/features/evidence/parts.ts";
import type { EntryForm } from "../../session/entry_forms.ts";
import { type EntryValues, markKey, withEveryPart } from "../../session/entry_values.ts";
import { CountBox } from "./count_box.tsx";
import { MarkRow, rowName } from "./mark_row.tsx";
import { NotesBox, type QuotePlace } from "./notes_box.tsx";
import { newPoint, RaisedRows } from "./raised_rows.tsx";
import { placed } from "./words.ts";

interface Props {
  form: EntryForm;
  parts: readonly TestedPart[];
  onType(typed: Partial<EntryValues>): void;
}

/** Everything that the form for a conversation asks. */
export function EntryFields({ form: { kind, values }, parts, onType }: Props): ReactNode {
  const { who, held_on, people, notes, raised } = values;
  const isFixed = kind === "answer";
  // A row keeps the wording that it opened with. One written since gets a row of its own.
  const marks = isFixed ? values.marks : withEveryPart(values.marks, parts);
  const rows = placed(marks, parts);

  function changeMark(mark: EvidenceMark, change: Partial<EvidenceMark>): void {
    onType({ marks: marks.map((each) => each === mark ? { ...mark, ...change } : each) });
  }

  function addQuote(mark: EvidenceMark, words: string): void {
    if (mark.quote.includes(words)) return;
    const isWhole = isBlank(mark.quote) || words.includes(mark.quote.trim());
    changeMark(mark, { quote: isWhole ? words : `${mark.quote.trim()} … ${words}`, usable: false });
  }

  function addPoint(words: string): void {
    if (raised.some(({ text }) => text === words)) return;
    onType({ raised: [...raised, newPoint(words)] });
  }

  const places: QuotePlace[] = [
    ...rows.map((row) => ({
      name: rowName(row),
      take: (words: string) => addQuote(row.mark, words),
    })),
    ...raised.length < EVIDENCE_LIMITS.raised ? [{ name: "Something else", take: addPoint }] : [],
  ];
  return (
    <>
      <div className="entry-facts">
        <label className="field">
          Who
          <input
            dir="auto"
            autoComplete="off"
            placeholder="A name or a label"
            value={who}
            onChange={({ target }) => onType({ who: target.value })}
          />
        </label>
        {!isFixed && (
          <>
            <label className="field">
              When
              <input
                type="date"
                min="1900-01-01"
                max="9999-12-31"
                value={held_on ?? ""}
                onChange={({ target }) => onType({ held_on: target.value || null })}
              />
            </label>
            <CountBox
              label="How many people"
              count={people}
              required
              onChange={(count) => onType({ people: count })}
            />
          </>
        )}
      </div>
      <NotesBox
        label={isFixed ? "Your notes" : "Notes or a transcript"}
        notes={notes}
        rows={notes.length > 400 ? 10 : 4}
        places={isFixed ? [] : places}
        onChange={(text) => onType({ notes: text })}
      />
      <section aria-label="Each part">
        <h3>
          {isFixed
            ? "What they answered"
            : people > 1
            ? "For how many did each ring true?"
            : "Did each ring true?"}
        </h3>
        <p className="soft">
          {isFixed
            ? "A customer's own answers cannot be changed."
            : rows.length === 0
            ? "Nothing that can be tested is written yet. You can still keep notes."
            : `Leave out what did not come up.${
              people > 1 ? "" : " Press a choice again to clear it."
            }`}
        </p>
        {rows.map((row) => (
          <MarkRow
            key={markKey(row.mark)}
            {...row}
            people={people}
            isFixed={isFixed}
            onChange={(change) => changeMark(row.mark, change)}
          />
        ))}
      </section>
      <RaisedRows
        raised={raised}
        people={people}
        isFixed={isFixed}
        onChange={(points) => onType({ raised: points })}
      />
    </>
  );
}
