/** Tells the owner, in a few sentences, what was not read and what to look at. */
import { clip } from "../../../base/text/clean.ts";
import type { Found } from "./line_entries.ts";
import { answersOf, type Entry, type Line } from "./parts.ts";
import type { Placed, Remarked } from "./placing.ts";

const MOST_NAMED = 8;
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
function listed(lead: string, all: readonly Remarked[]): string[] {
  const named = [...Map.groupBy(all, ({ why }) => why).values()]
    .flatMap((alike) => alike.slice(0, MOST_NAMED).map((remarked, turn) => ({ ...remarked, turn })))
    .sort((first, second) => first.turn - second.turn).slice(0, MOST_NAMED)
    .sort((first, second) => first.entry.start - second.entry.start)
    .map(({ entry, why }) => `${written(entry)} ${why}`);
  const more = all.length - named.length;
  if (more > 0) named.push(`and ${more.toLocaleString("en")} more`);
  return named.length > 0 ? [`${lead}: ${named.join("; ")}.`] : [];
}

function unlabelled(unread: readonly Line[]): string[] {
  if (unread.length === 0) return [];
  const first = quoted(unread[0].text);
  if (unread.length === 1) return [`${first} has no label, and was not read.`];
  const count = unread.length.toLocaleString("en");
  return [`${count} lines with no label were not read, starting with ${first}.`];
}

export function remarksOn(
  { answers, leftOut, doubts }: Placed,
  { entries, unread }: Found,
): string[] {
  const isUnfilled = answers.size + leftOut.length === 0 && entries.some(({ meaning }) => meaning);
  return [
    ...isUnfilled ? ["The labels that were found have no answers."] : [],
    ...listed("Check", doubts),
    ...listed("Left out", leftOut),
    ...unlabelled(unread),
  ];
}
