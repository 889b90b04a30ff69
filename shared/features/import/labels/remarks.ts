/** Tells the owner, in a few sentences, what was not read and what to look at. */
import { clip } from "../../../base/text/clean.ts";
import type { Found } from "./line_entries.ts";
import { answersOf, type Entry, type Line } from "./parts.ts";
import type { Placed, Remarked } from "./placing.ts";

const MOST_NAMED = 8;
const MOST_HEADINGS = 4;
const MOST_LEFT_OUT = 40;
const QUOTED_CHARACTERS = 60;

function quoted(text: string): string {
  return `“${clip(text.slice(0, QUOTED_CHARACTERS * 4).replace(/\s+/g, " "), QUOTED_CHARACTERS)}”`;
}

function written(entry: Entry): string {
  const label = entry.label &&
    `${clip(entry.label, QUOTED_CHARACTERS * 0.75).replace(/[^?]$/, "$&:")} `;
  return quoted(label + answersOf(entry).slice(0, MOST_NAMED).join("; "));
}

/** Each reason gets a turn before any gets a second, so that a rare one is not crowded out. */
function named(all: readonly Remarked[], most: number): string[] {
  return [...Map.groupBy(all, ({ why }) => why).values()]
    .flatMap((alike) => alike.slice(0, most).map((remarked, turn) => ({ ...remarked, turn })))
    .sort((first, second) => first.turn - second.turn).slice(0, most)
    .sort((first, second) => first.entry.start - second.entry.start)
    .map(({ entry, why }) => `${written(entry)} ${why}`);
}

function toCheck({ answers }: Placed): string[] {
  const all = [...answers.values()].flatMap(({ entry, doubt }) =>
    doubt ? [{ entry, why: doubt }] : []
  );
  const some = named(all, MOST_NAMED);
  if (all.length > some.length) some.push(`and ${all.length - some.length} more`);
  return some.length > 0 ? [`Check: ${some.join("; ")}.`] : [];
}

/** A sentence for each thing that was left out, and one that counts those past the limit. */
export function leftOutOf({ leftOut }: Placed): string[] {
  const some = named(leftOut, MOST_LEFT_OUT).map((sentence) => `${sentence}.`);
  const more = leftOut.length - some.length;
  if (more === 0) return some;
  return [
    ...some,
    `${more.toLocaleString("en")} more ${more === 1 ? "is" : "are"} not named here.`,
  ];
}

function unlabelled(unread: readonly Line[]): string[] {
  if (unread.length === 0) return [];
  const first = quoted(unread[0].text);
  // The cells of a row are one line.
  const lines = new Set(unread.map(({ start }) => start)).size;
  if (unread.length === 1) return [`${first} has no label, and was not read.`];
  if (lines === 1) return [`A line with no label was not read, starting with ${first}.`];
  const count = lines.toLocaleString("en");
  return [`${count} lines with no label were not read, starting with ${first}.`];
}

/** Those that a reason for leaving something out quotes are not named again. */
function unusedHeadings(headings: readonly Line[], { leftOut }: Placed): string[] {
  const told = new Set(leftOut.map(({ why }) => why.match(/“.*”/)?.[0]));
  const all = [...new Set(headings.map(({ text }) => quoted(text)))].filter((each) =>
    !told.has(each)
  );
  if (all.length === 0) return [];
  if (all.length === 1) return [`The heading ${all[0]} names no field, and was not used.`];
  const more = all.length - MOST_HEADINGS;
  const some = all.slice(0, MOST_HEADINGS).join(", ") +
    (more > 0 ? ` and ${more.toLocaleString("en")} more` : "");
  return [`The headings ${some} name no field, and were not used.`];
}

export function remarksOn(placed: Placed, { entries, unread, headings }: Found): string[] {
  const { answers, leftOut } = placed;
  const isUnfilled = answers.size + leftOut.length === 0 && entries.some(({ meaning }) => meaning);
  return [
    ...isUnfilled ? ["The labels that were found have no answers."] : [],
    ...toCheck(placed),
    ...unlabelled(unread),
    ...unusedHeadings(headings, placed),
  ];
}
