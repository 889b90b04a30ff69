/** How evidence is put into words. */
import type { EvidenceEntry, EvidenceMark } from "../../../../shared/client/mod.ts";
import {
  partFinder,
  type TestedPart,
  type Verdict,
} from "../../../../shared/features/evidence/parts.ts";

/** `unrecorded` is for those in a conversation whose view of a part was not noted. */
export type Outcome = Verdict | "unrecorded";

export const OUTCOME_WORDS: Record<Outcome, string> = {
  yes: "rang true",
  partly: "partly",
  no: "did not",
  unrecorded: "not recorded",
};

export function peopleIn(count: number): string {
  return `${count.toLocaleString("en")} ${count === 1 ? "person" : "people"}`;
}

export function nameOf({ who, origin }: Pick<EvidenceEntry, "who" | "origin">): string {
  return who || (origin === "link" ? "Someone, by the link" : "No name given");
}

/** A day has no time zone, so it is read and shown in the same one. */
export function dayInWords(day: string): string {
  return new Date(day).toLocaleDateString(undefined, { dateStyle: "medium", timeZone: "UTC" });
}

export function howThin(people: number): string {
  if (people < 5) {
    return "That is too few to go on: the next one could change the picture. Aim for five.";
  }
  return people < 20
    ? "That is enough to notice a pattern, but not to prove one. Their words tell you more than the counts."
    : "They are the people you reached, who may not be like the rest of your market.";
}

export interface PlacedMark {
  mark: EvidenceMark;
  title: string;
  /** The canvas no longer has its wording. */
  isEarlier: boolean;
}

/** Under the part that now has each one's wording, in the canvas's order. */
export function placed(marks: EvidenceMark[], parts: readonly TestedPart[]): PlacedMark[] {
  const findPart = partFinder(parts);
  return marks.map((mark) => {
    const holder = findPart(mark);
    const part = holder ?? parts.find(({ key }) => key === mark.part);
    const order = part ? parts.indexOf(part) : parts.length;
    return { mark, title: part?.title ?? "A part since removed", isEarlier: !holder, order };
  }).sort((first, second) => first.order - second.order);
}
