/** An entry as it is stored, and the rules that an edit of one must pass. Pure. */
import type { z } from "zod";
import { ApiError } from "../../base/errors.ts";
import { isBlank } from "../../base/text/clean.ts";
import { fingerprint } from "../../base/text/fingerprint.ts";
import type { entryContents, EntryDetail, EvidenceMark } from "../../contract/evidence.ts";
import { sameContent } from "../../draft/parse_document.ts";
import { type TestedPart, verdictCount, wordingKey } from "./parts.ts";

export type EntryWrite = Pick<
  EntryDetail,
  | "entry_id"
  | "origin"
  | "is_proposed"
  | "who"
  | "held_on"
  | "people"
  | "notes"
  | "marks"
  | "raised"
>;
export type GivenContents = z.output<typeof entryContents>;
type GivenMark = NonNullable<GivenContents["marks"]>[number];

/** A transcript's entries are named after it, so that its customers are never counted twice. */
export function idStartOf(transcript: string): string {
  return `read-${fingerprint(transcript)}-`;
}

/** In UTC. A front end that knows the owner's day sends it. */
export function today(): string {
  return new Date().toISOString().slice(0, 10);
}

export function blankEntry(entry_id: string, origin: EntryWrite["origin"]): EntryWrite {
  return {
    entry_id,
    origin,
    is_proposed: origin === "coach",
    who: "",
    held_on: today(),
    people: 1,
    notes: "",
    marks: [],
    raised: [],
  };
}

export function writtenPart(entry: EntryWrite): EntryWrite {
  const { entry_id, origin, is_proposed, who, held_on, people, notes, marks, raised } = entry;
  return { entry_id, origin, is_proposed, who, held_on, people, notes, marks, raised };
}

function refuse(message: string): never {
  throw new ApiError("invalid_request", message);
}

/** An entry keeps its marks of a part that the definition has since dropped. */
function markFrom(
  parts: readonly TestedPart[],
  before: EntryWrite,
  given: GivenMark,
): EvidenceMark {
  const part = parts.find(({ key }) => key === given.part);
  const tested = before.marks.filter((mark) => mark.part === given.part);
  if (!part && tested.length === 0) {
    const keys = parts.map(({ key }) => key).join(", ");
    refuse(`A mark names a part that cannot be tested; the parts are ${keys}`);
  }
  if (!given.wording && tested.length > 1) {
    refuse(
      `This entry tested several wordings of ${part?.title ?? given.part}, so give each mark's`,
    );
  }
  // An edit must not move a verdict on to words that the customer never saw.
  const wording = given.wording ?? tested[0]?.wording ?? part?.wording ??
    refuse(`${part?.title ?? given.part} is not written yet, so it cannot have been tested`);
  const quote = isBlank(given.quote) ? "" : given.quote.trim();
  return { ...given, wording, quote, usable: given.usable && quote !== "" };
}

/** Why an entry's counts cannot all be true, if they cannot. */
export function miscount(
  parts: readonly TestedPart[],
  { people, marks, raised }: Pick<EntryWrite, "people" | "marks" | "raised">,
): string | undefined {
  const titleOf = ({ part }: EvidenceMark): string =>
    parts.find(({ key }) => key === part)?.title ?? part;
  const spokenTo = `this conversation was with ${people} ${people === 1 ? "person" : "people"}`;
  const over = marks.find((mark) => verdictCount(mark) > people);
  if (over) return `${titleOf(over)} has ${verdictCount(over)} answers, but ${spokenTo}`;
  const point = raised.find((each) => each.people > people);
  if (point) return `${point.people} people are said to have brought something up, but ${spokenTo}`;
  const keys = marks.map(({ part, wording }) => `${part}\n${wordingKey(wording)}`);
  const twice = marks.find((_, at) => keys.indexOf(keys[at]) < at);
  return twice && `${titleOf(twice)} has two marks for one wording`;
}

function withUsable(entry: EntryWrite, usable: boolean): Pick<EntryWrite, "marks" | "raised"> {
  return {
    marks: entry.marks.map((mark) => ({ ...mark, usable })),
    raised: entry.raised.map((point) => ({ ...point, usable })),
  };
}

/** The entry with these contents in place of its own. Throws an `ApiError` that names the fault. */
export function editedEntry(
  parts: readonly TestedPart[],
  before: EntryWrite,
  given: GivenContents,
): EntryWrite {
  const entry: EntryWrite = {
    ...writtenPart(before),
    who: given.who ?? before.who,
    held_on: given.held_on === undefined ? before.held_on : given.held_on,
    people: given.people ?? before.people,
    notes: given.notes ?? before.notes,
    marks: given.marks?.map((mark) => markFrom(parts, before, mark))
      .filter((mark) => mark.quote || verdictCount(mark) > 0) ?? before.marks,
    raised: given.raised?.map((point) => ({ ...point, text: point.text.trim() })) ?? before.raised,
  };
  const fault = miscount(parts, entry);
  if (fault) refuse(fault);
  if (isBlank(entry.who + entry.notes) && entry.marks.length + entry.raised.length === 0) {
    refuse("There is nothing to save: say who it was with, or what they said");
  }
  return entry;
}

/** What a customer sent stays theirs. Its owner may label it, add notes, and mark words as usable. */
export function requireAnswersKept(before: EntryWrite, after: EntryWrite): void {
  const isKept = before.origin !== "link" ||
    before.people === after.people &&
      sameContent(withUsable(before, false), withUsable(after, false));
  if (!isKept) {
    refuse("A customer's own answers cannot be changed. You can add notes, or delete it");
  }
}

function lengthOf({ notes, marks, raised }: EntryWrite): number {
  return notes.length + marks.reduce((sum, { quote }) => sum + quote.length + 1, 0) +
    raised.reduce((sum, { text }) => sum + text.length, 0);
}

function usableCount({ marks, raised }: EntryWrite): number {
  return [...marks, ...raised].filter(({ usable }) => usable).length;
}

/** Whether an edit needs room, and whether it only takes words back. */
export function weighEdit(
  before: EntryWrite | null,
  after: EntryWrite,
): { grows: boolean; withdraws: boolean } {
  if (!before) return { grows: true, withdraws: false };
  const growth = lengthOf(after) - lengthOf(before);
  return {
    grows: growth > 0,
    withdraws: growth < 0 || growth === 0 && usableCount(after) < usableCount(before),
  };
}
