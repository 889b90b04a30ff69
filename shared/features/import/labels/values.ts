/** Shapes what was written for a label as a field's value. */
import { splitList } from "../../../base/text/lists.ts";
import type { Place } from "../../../definition/places.ts";
import type { FieldValue } from "../../../definition/values.ts";
import { normalizeValue } from "../../../draft/fields.ts";
import { answersOf, type Entry, withDetails } from "./parts.ts";
import { PHRASE_WORDS } from "./vocabulary.ts";

const NAME_WORDS = 2;

export function only(entry: Entry, answer: string): Entry {
  return { ...entry, paragraphs: [answer], items: [] };
}

export function valueFor({ field }: Place, entry: Entry): FieldValue {
  const answers = answersOf(entry).map((answer) => answer.replaceAll("\t", " "));
  if (!field.items) return normalizeValue(field, answers.join("\n"));
  if (entry.items.length > 0) {
    // "Three of them:" only leads in.
    return normalizeValue(field, answers.filter((answer, at) => at > 0 || !answer.endsWith(":")));
  }
  const isOneItem = /\d$/.test(entry.label) || answers.length > 1;
  return normalizeValue(field, isOneItem ? answers : splitList(answers[0], field.label));
}

export function isPhrase(entry: Entry): boolean {
  return answersOf(entry).join(" ").split(" ").length <= PHRASE_WORDS;
}

/** The things in an answer with no bullets. Names may take turns with what they stand for. */
export function thingsIn({ paragraphs }: Entry): string[] {
  if (paragraphs.length < 2) return splitList(paragraphs[0] ?? "");
  const takeTurns = paragraphs.length % 2 === 0 &&
    paragraphs.every((line, at) => (line.split(" ").length <= NAME_WORDS) === (at % 2 === 0));
  if (!takeTurns || paragraphs.length === 2) return paragraphs;
  return paragraphs.flatMap((line, at) => at % 2 ? [] : withDetails([line, paragraphs[at + 1]]));
}
