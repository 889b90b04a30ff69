/** Recognises a field by the question that asks for it. */
import type { Place } from "../../../definition/places.ts";
import { keyOf } from "./wording.ts";

interface Question {
  place: Place;
  /** Its words, cut wherever it quotes an earlier answer. */
  parts: string[];
}

/** The whole question, its first sentence, and that without a lead such as "In a sentence,". */
function wordingsOf(question: string): string[] {
  const gapped = question.replace(/\{[^{}]*\}/g, "\n");
  const first = gapped.split(/(?<=\?) /)[0];
  return [gapped, first, first.replace(/^In [^,\n]+, /, ""), first.split(/, and |: /)[0]];
}

function fits(key: string, parts: readonly string[]): boolean {
  if (parts.length === 1) return key === parts[0];
  if (!key.startsWith(parts[0]) || !key.endsWith(parts[parts.length - 1])) return false;
  return parts.every((part) => key.includes(part));
}

/** Gives the places that a question, as `keyOf` has it, may ask for. */
export function questionFinder(places: readonly Place[]): (key: string) => Place[] {
  const questions = places.flatMap((place): Question[] =>
    [...new Set(wordingsOf(place.field.question))].map((wording) => ({
      place,
      parts: wording.split("\n").map(keyOf),
    }))
  ).filter(({ parts }) => parts.join(" ").trim().includes(" "));
  return (key) => [
    ...new Set(questions.filter(({ parts }) => fits(key, parts)).map(({ place }) => place)),
  ];
}
