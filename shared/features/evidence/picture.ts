/** Adds the evidence up: how many of how many, for each wording. Pure. */
import type {
  EvidenceEntry,
  EvidenceMark,
  EvidencePicture,
  EvidenceQuote,
  Tally,
  TestedWording,
} from "../../contract/evidence.ts";
import { partFinder, type TestedPart, verdictCount, VERDICTS, wordingKey } from "./parts.ts";

export type CountedEntry = Pick<
  EvidenceEntry,
  "entry_id" | "origin" | "is_proposed" | "who" | "people" | "marks" | "raised"
>;

function emptyTally(wording: TestedWording): Tally {
  return { wording, asked: 0, yes: 0, partly: 0, no: 0, quotes: [] };
}

function quoteOf(
  { entry_id, who, origin }: CountedEntry,
  text: string,
  usable: boolean,
): EvidenceQuote {
  return { entry_id, who, origin, text, usable };
}

/** `entries` are the latest first. One that is only proposed counts for nothing. */
export function pictureOf(
  parts: readonly TestedPart[],
  entries: readonly CountedEntry[],
): EvidencePicture {
  const findPart = partFinder(parts);
  const current = new Map(parts.map((part) => [part, part.wording && emptyTally(part.wording)]));
  const earlier = new Map<string, { part: TestedPart; tally: Tally }>();

  function tallyFor(mark: EvidenceMark): Tally | undefined {
    const holder = findPart(mark);
    if (holder) return current.get(holder);
    const part = parts.find(({ key }) => key === mark.part);
    if (!part) return undefined;
    const key = `${part.group.parts[0].headline}\n${wordingKey(mark.wording)}`;
    if (!earlier.has(key)) earlier.set(key, { part, tally: emptyTally(mark.wording) });
    return earlier.get(key)?.tally;
  }

  const counted = entries.filter(({ is_proposed }) => !is_proposed);
  for (const entry of counted) {
    // Two parts may once have had one wording, and nobody is counted twice for it.
    const voted = new Set<Tally>();
    for (const mark of entry.marks) {
      const tally = tallyFor(mark);
      if (!tally) continue;
      const verdicts = VERDICTS.filter((verdict) => mark[verdict] > 0);
      if (mark.quote) tally.quotes.push({ ...quoteOf(entry, mark.quote, mark.usable), verdicts });
      if (verdictCount(mark) === 0 || voted.has(tally)) continue;
      voted.add(tally);
      tally.asked += entry.people;
      for (const verdict of VERDICTS) tally[verdict] += mark[verdict];
    }
  }
  return {
    people: counted.reduce((sum, { people }) => sum + people, 0),
    parts: parts.map((part) => ({
      part: part.key,
      section_id: part.sectionId,
      title: part.title,
      group: part.group.title,
      current: current.get(part) ?? null,
      earlier: [...earlier.values()].filter((each) => each.part === part).map(({ tally }) => tally),
    })),
    raised: counted.flatMap((entry) =>
      entry.raised.map(({ text, usable, people }) => ({ ...quoteOf(entry, text, usable), people }))
    ),
  };
}
