/** Turns what a model heard in a text into a proposed entry. Code finds each quote in that text. */
import * as z from "zod";
import { EVIDENCE_LIMITS } from "../../base/limits.ts";
import { cleanText, clip, isBlank, linesOf } from "../../base/text/clean.ts";
import { quoteLocator } from "../../base/text/tokens.ts";
import type { EvidenceMark, RaisedPoint } from "../../contract/evidence.ts";
import { blankEntry, type EntryWrite, miscount, today } from "./entry.ts";
import { type TestedPart, verdictCount } from "./parts.ts";

const MOST_PIECES = 4;
const count = z.number().default(0);

/** One conversation, as a model gives it. */
export const heardShape = {
  who: z.string().default(""),
  date: z.string().nullable().default(null),
  people: z.number().default(1),
  marks: z.array(z.object({
    part: z.string(),
    yes: count,
    partly: count,
    no: count,
    quote: z.string().default(""),
  })).default([]),
  raised: z.array(z.object({ quote: z.string(), people: z.number().default(1) })).default([]),
};

export type Heard = z.output<z.ZodObject<typeof heardShape>>;

/** What those keys mean, for a prompt. */
export const HEARD_RULES =
  `"who" is a short label, "date" is YYYY-MM-DD or null, and "people" is how many customers it tells of. ` +
  `A mark counts the people for whom a part rang true ("yes"), partly did, or did not ("no"). ` +
  `Count only what is reported: leave out a part that did not come up, and a person whose view is not given. ` +
  `"raised" is what they brought up that no part says. ` +
  `A quote is the customer's words, or the words that report them, copied exactly and never the owner's pitch; a mark's may be "".`;

/** Gives a quote as the text has it, or nothing. It may leave out its middle with "…". */
export function exactQuotes(text: string): (quote: string) => string | undefined {
  const locate = quoteLocator(text);
  const exactly = (piece: string): string | undefined => {
    const found = locate(piece);
    if (!found) return undefined;
    const { start, end } = found;
    const opening = text.slice(Math.max(0, start - 1), start).match(/[\p{Sc}¿¡]/u)?.[0] ?? "";
    const closing = text.slice(end, end + 2).match(/^[\p{Sc}%]?[.!?。！？]?/u)?.[0] ?? "";
    return `${opening}${text.slice(start, end)}${closing}`;
  };
  return (quote) => {
    const whole = exactly(quote);
    const pieces = whole ? [] : quote.split(/…|\.{3}/).filter((piece) => !isBlank(piece));
    const found = whole ? [whole] : pieces.length <= MOST_PIECES ? pieces.map(exactly) : [];
    return found.length > 0 && found.every((piece) => piece)
      ? clip(found.join(" … "), EVIDENCE_LIMITS.quote_characters)
      : undefined;
  };
}

export interface Hearing {
  entry: EntryWrite;
  /** Quotes that the text does not have. They are not in the entry. */
  unfound: string[];
  /** Why a mark was left out, for the model or the owner. */
  faults: string[];
}

function whole(number: number, least: number): number {
  return Math.min(Math.max(Math.round(number), least), EVIDENCE_LIMITS.people);
}

function dayOf(date: string | null): string | null {
  return date && z.iso.date().safeParse(date).success && date >= "1900" ? date : null;
}

/** The marks are about the wording as it now is. The entry has no notes yet. */
export function proposedEntry(
  parts: readonly TestedPart[],
  heard: Heard,
  find: (quote: string) => string | undefined,
): Hearing {
  const unfound: string[] = [];
  const faults: string[] = [];
  const people = whole(heard.people, 1);
  const quoted = (quote: string): string => {
    const found = isBlank(quote) ? "" : find(quote);
    if (found === undefined) unfound.push(clip(cleanText(quote), 200));
    return found ?? "";
  };

  const marks: EvidenceMark[] = [];
  for (const given of heard.marks.slice(0, EVIDENCE_LIMITS.marks)) {
    const part = parts.find(({ key }) => key === given.part) ??
      parts.find(({ sectionId }) => sectionId === given.part);
    if (!part?.wording) {
      faults.push(
        `${
          part?.title ?? JSON.stringify(clip(cleanText(given.part), 60))
        } is not a written part that can be tested`,
      );
      continue;
    }
    const [yes, partly, no] = [given.yes, given.partly, given.no].map((each) => whole(each, 0));
    const mark = {
      part: part.key,
      wording: part.wording,
      yes,
      partly,
      no,
      quote: quoted(given.quote),
      usable: false,
    };
    const fault = miscount(parts, { people, marks: [...marks, mark], raised: [] });
    if (fault) faults.push(fault);
    else if (mark.quote || verdictCount(mark) > 0) marks.push(mark);
  }
  const raised = heard.raised.slice(0, EVIDENCE_LIMITS.raised).map((point): RaisedPoint => ({
    text: quoted(point.quote),
    people: Math.min(whole(point.people, 1), people),
    usable: false,
  })).filter(({ text }) => text);

  const who = clip(linesOf(cleanText(heard.who)).join(" "), EVIDENCE_LIMITS.who_characters);
  const held_on = dayOf(heard.date) ?? today();
  const entry = {
    ...blankEntry(crypto.randomUUID(), "coach"),
    who,
    held_on,
    people,
    marks,
    raised,
  };
  return { entry, unfound, faults };
}
