/** Joins an edit of an entry to one that was saved meanwhile, so that neither loses a word. Pure. */
import type { EvidenceMark, RaisedPoint } from "../../../shared/client/mod.ts";
import { sameContent } from "../../../shared/draft/parse_document.ts";
import { type EntryValues, markKey } from "./entry_values.ts";

export interface Edits {
  /** What both began from. */
  base: EntryValues;
  mine: EntryValues;
  /** An earlier state of mine, which may have been saved with no answer coming back. */
  sent?: EntryValues;
  theirs: EntryValues;
}

export interface Merged {
  values: EntryValues;
  /** Both changed one thing. A text then has both, and anything else is mine. */
  hasClashed: boolean;
}

function markIn({ marks }: EntryValues, like: EvidenceMark): EvidenceMark {
  return marks.find((mark) => markKey(mark) === markKey(like)) ??
    { ...like, yes: 0, partly: 0, no: 0, quote: "", usable: false };
}

function pointIn({ raised }: EntryValues, like: RaisedPoint): RaisedPoint | undefined {
  const point = raised.find(({ text }) => text.trim() === like.text.trim());
  return point && { ...point, text: like.text };
}

export function mergeEdits({ base, mine, sent, theirs }: Edits): Merged {
  let hasClashed = false;

  function merge<Value>(
    read: (values: EntryValues) => Value,
    settle: (mine: Value, theirs: Value) => Value = (own) => own,
  ): Value {
    const [before, own, other] = [base, mine, theirs].map(read);
    const isOwnDoing = sent !== undefined && sameContent(other, read(sent));
    if (isOwnDoing || sameContent(other, before) || sameContent(other, own)) return own;
    if (sameContent(own, before)) return other;
    hasClashed = true;
    return settle(own, other);
  }

  const text = (read: (values: EntryValues) => string, gap: string): string =>
    merge(
      (values) => read(values).trim(),
      (own, other) => own.includes(other) ? own : other.includes(own) ? other : own + gap + other,
    );

  const everyMark = new Map([...theirs.marks, ...mine.marks].map((mark) => [markKey(mark), mark]));
  const marks = [...everyMark.values()].map((mark): EvidenceMark => {
    const quoteIn = (values: EntryValues): string => markIn(values, mark).quote.trim();
    const quote = text(quoteIn, " … ");
    const verdicts = merge((values) => {
      const { yes, partly, no } = markIn(values, mark);
      return { yes, partly, no };
    });
    const usable = merge((values) => markIn(values, mark).usable);
    // Leave to quote is given for certain words, and does not pass to others.
    const isAllowed = [mine, theirs].some((values) =>
      markIn(values, mark).usable && quoteIn(values) === quote
    );
    return { ...mark, ...verdicts, quote, usable: usable && isAllowed };
  });
  const raised = [...mine.raised, ...theirs.raised.filter((point) => !pointIn(mine, point))]
    .flatMap((point) =>
      merge((values) => pointIn(values, point), (own, other) => own ?? other) ?? []
    );

  const values = {
    who: text(({ who }) => who, " / "),
    held_on: merge(({ held_on }) => held_on),
    people: merge(({ people }) => people),
    notes: text(({ notes }) => notes, "\n\n"),
    marks,
    raised,
  };
  return { values, hasClashed };
}
