/** What the form for a conversation holds, and how that becomes an entry. Pure. */
import { EVIDENCE_LIMITS as MOST } from "../../../shared/base/limits.ts";
import { countCharacters, isBlank } from "../../../shared/base/text/clean.ts";
import type { EntryDetail, EvidenceMark } from "../../../shared/client/mod.ts";
import { miscount } from "../../../shared/features/evidence/entry.ts";
import {
  partFinder,
  type TestedPart,
  verdictCount,
  wordingKey,
} from "../../../shared/features/evidence/parts.ts";

export type EntryValues = Pick<
  EntryDetail,
  "who" | "held_on" | "people" | "notes" | "marks" | "raised"
>;

function localDay(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

export function markKey({ part, wording }: EvidenceMark): string {
  return `${part}\n${wordingKey(wording)}`;
}

export function saysSomething(mark: EvidenceMark): boolean {
  return verdictCount(mark) > 0 || !isBlank(mark.quote);
}

/** These marks, and an empty one for each wording on the canvas that none of them is about. */
export function withEveryPart(marks: EvidenceMark[], parts: readonly TestedPart[]): EvidenceMark[] {
  const marked = marks.map(partFinder(parts));
  const empty = { yes: 0, partly: 0, no: 0, quote: "", usable: false };
  const added = parts.flatMap((part) =>
    part.wording && !marked.includes(part)
      ? { part: part.key, wording: part.wording, ...empty }
      : []
  );
  return [...marks, ...added];
}

export function newValues(parts: readonly TestedPart[]): EntryValues {
  const marks = withEveryPart([], parts);
  return { who: "", held_on: localDay(), people: 1, notes: "", marks, raised: [] };
}

export function valuesOf({ who, held_on, people, notes, marks, raised }: EntryDetail): EntryValues {
  return { who, held_on, people, notes, marks, raised };
}

/** Without the rows that were left empty. */
export function filledIn(values: EntryValues): EntryValues {
  return {
    ...values,
    marks: values.marks.filter(saysSomething),
    raised: values.raised.filter(({ text }) => !isBlank(text)),
  };
}

export function tooLong(what: string, text: string, limit: number): string | undefined {
  const length = text.length > limit ? countCharacters(text) : text.length;
  if (length <= limit) return undefined;
  const [has, most] = [length, limit].map((count) => count.toLocaleString("en"));
  return `${what} has ${has} characters, and ${most} is the most`;
}

/** Why the server would refuse these, in the form's own words. */
export function faultOf(values: EntryValues, parts: readonly TestedPart[]): string | undefined {
  const { who, notes, marks, raised } = values;
  const titleOf = (mark: EvidenceMark): string | undefined =>
    (partFinder(parts)(mark) ?? parts.find(({ key }) => key === mark.part))?.title;
  return [
    tooLong("“Who”", who, MOST.who_characters),
    tooLong("The text of the notes", notes, MOST.notes_characters),
    ...marks.map((mark) =>
      tooLong(`The quote for ${titleOf(mark) ?? "a part"}`, mark.quote, MOST.quote_characters)
    ),
    ...raised.map(({ text }) => tooLong("Something they brought up", text, MOST.quote_characters)),
    raised.length > MOST.raised
      ? `A conversation keeps ${MOST.raised} other things at most. Move the rest to the notes`
      : undefined,
    miscount(parts, values),
  ].find((fault) => fault);
}
