/** Evidence in code's own words: an entry for a receipt, and the counts for a chat with no model. */
import { clip, linesOf } from "../../base/text/clean.ts";
import { escapeMarkdown } from "../../base/text/escape.ts";
import type { EvidencePicture } from "../../contract/evidence.ts";
import type { Receipt } from "../../contract/messages.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import {
  partFinder,
  type TestedPart,
  testedParts,
  type Verdict,
  verdictCount,
  VERDICTS,
} from "../../features/evidence/parts.ts";
import { effectsOfType, type EntryChange } from "../../machine/actions.ts";
import type { Outcome } from "../../machine/reducer.ts";

type EntryReceipt = NonNullable<Receipt["evidence"]>[number];

const QUOTED_CHARACTERS = 80;
const MOST_RAISED = 3;
/** Fewer people than this say little about the rest. */
const THIN_BELOW = 10;
const OUTCOMES: Record<EntryReceipt["outcome"], string> = {
  proposed: "Noted as evidence, to count once you keep it",
  kept: "Kept as evidence",
  discarded: "Discarded",
};

export function peopleText(count: number): string {
  return `${count} ${count === 1 ? "person" : "people"}`;
}

/** As "4 no, 1 not recorded". */
export function verdictsText(counts: Record<Verdict, number>, asked: number): string {
  const unrecorded = asked - verdictCount(counts);
  return [
    ...VERDICTS.filter((verdict) => counts[verdict] > 0).map((verdict) =>
      `${counts[verdict]} ${verdict}`
    ),
    ...unrecorded > 0 ? [`${unrecorded} not recorded`] : [],
  ].join(", ");
}

function inQuotes(text: string): string {
  return `“${clip(linesOf(text).join(" "), QUOTED_CHARACTERS)}”`;
}

function summaryOf(
  parts: readonly TestedPart[],
  { who, people, marks, raised }: EntryChange["entry"],
): string {
  const findPart = partFinder(parts);
  const more = raised.length - MOST_RAISED;
  return [
    who ? `${who} (${peopleText(people)})` : peopleText(people),
    ...marks.map((mark) =>
      `${findPart(mark)?.title ?? "An earlier wording"}, ${inQuotes(mark.wording.headline)}: ${
        verdictCount(mark) > 0 ? verdictsText(mark, people) : "a quote"
      }`
    ),
    ...raised.slice(0, MOST_RAISED).map((point) =>
      `Raised by ${point.people}: ${inQuotes(point.text)}`
    ),
    ...more > 0 ? [`And ${more} more`] : [],
  ].map((sentence) => `${sentence}.`).join(" ");
}

export function entriesIn(
  definition: CanvasDefinition,
  { effects, sections }: Outcome,
): EntryReceipt[] {
  return effectsOfType(effects, "entry_changed").map(({ change: { entry, outcome } }) => ({
    entry_id: entry.entry_id,
    outcome,
    summary: summaryOf(testedParts(definition, sections), entry),
  }));
}

export function entryLine({ outcome, summary }: EntryReceipt): string {
  return `${OUTCOMES[outcome]}: ${escapeMarkdown(summary)}`;
}

/** Markdown. It repeats nothing that a stranger typed. */
export function describePicture(
  { people, parts, raised }: EvidencePicture,
  proposed = 0,
): string[] {
  const counts = parts.flatMap(({ title, current, earlier }) => {
    const line = current?.asked
      ? `${title}, ${inQuotes(current.wording.headline)}: ${verdictsText(current, current.asked)}.`
      : earlier.length > 0 &&
        `${title} has been reworded, and nobody has answered on the new words.`;
    return line ? `- ${escapeMarkdown(line)}` : [];
  });
  return [
    people === 0
      ? "No conversation counts yet."
      : `You have heard from ${peopleText(people)}.${
        people < THIN_BELOW ? " So few can give a hint, but no proof." : ""
      }`,
    counts.join("\n"),
    raised.length > 0 &&
    "The Evidence tab has what they brought up themselves, in their own words.",
    proposed > 0 &&
    `Not counted until you say yes in the Evidence tab: ${proposed} proposed ${
      proposed === 1 ? "entry" : "entries"
    }.`,
  ].flatMap((text) => text || []);
}
