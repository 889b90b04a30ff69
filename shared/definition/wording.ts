/** Fits the owner's answers into sentences. It changes capitals and full stops, never words. */
import { fold } from "../base/text/clean.ts";
import { sentencesOf } from "../base/text/sentences.ts";
import type { PublicDefinition } from "./definition.ts";
import { placesOf, valueAt } from "./places.ts";
import { type CanvasFields, type FieldValue, valueText } from "./values.ts";

/** A frame such as "My field is" is never longer. */
const MOST_REPEATED_WORDS = 8;

/** A full stop after one of these ends no sentence. */
const ABBREVIATION = /(?:\b(?:Dr|Mrs?|Ms|Prof|St|approx|etc|incl|vs|\p{Lu})|\.\p{L}|\.\.)\.\s$/u;

/** As `sentencesOf`, but "Dr. Okafor" and "e.g. rent" stay whole. */
export function wholeSentencesOf(text: string): string[] {
  const sentences: string[] = [];
  let goesOn = false;
  for (const piece of sentencesOf(text)) {
    sentences.push(goesOn ? sentences.pop() + piece : piece);
    goesOn = ABBREVIATION.test(piece);
  }
  return sentences.length > 0 ? sentences : [text];
}

export function capitalised(text: string): string {
  return text.replace(/^\p{Ll}(?!\p{Lu})/u, (letter) => letter.toUpperCase());
}

/** Ends the text as a sentence, unless it has an ending or is empty. */
export function ended(text: string): string {
  if (!text || /[.!?:…。！？：؟।]["'”’)»」]?$/.test(text)) return text;
  return text + (/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]$/u.test(text) ? "。" : ".");
}

/** Lines or items as one line, in which each but the last is ended. */
export function runTogether(lines: string[]): string {
  return lines.map((line, at) => at < lines.length - 1 ? ended(line) : line).join(" ");
}

/** A list's items, or a text, each on one line. */
export function oneLineItems(value: FieldValue): string[] {
  return [value].flat().map((item) => runTogether(item.split("\n")));
}

export function withoutFullStop(text: string): string {
  return text.replace(/(?<!\.|\.\p{L}|\b(?:Co|Inc|Ltd|Jr|Sr))\.$/u, "");
}

export function unquoted(text: string): string {
  return text.replace(/^["“]([^"“”]+)["”]\.?$/, "$1");
}

/** For a place between double quotation marks. */
export function inQuotes(text: string): string {
  return unquoted(text).replace(/["“]([^"“”]*)["”]/g, "‘$1’");
}

/** The words that keep their capital in the middle of a sentence. */
export function namesIn(definition: PublicDefinition, canvas: CanvasFields): Set<string> {
  return new Set(
    placesOf(definition).flatMap((place) => {
      const text = valueText(valueAt(canvas, place));
      return [
        ...text.match(/(?<=(?:^|\s)\p{Ll}{1,30},? )\p{Lu}\p{L}+/gu) ?? [],
        ...place.field.names === "person" && text.match(/^\p{Lu}\p{L}+/u) || [],
      ];
    }),
  );
}

/** For the middle of a sentence. */
export function uncapitalised(text: string, names: ReadonlySet<string>): string {
  const [first] = text.match(/^(?:A\b|\p{Lu}\p{Ll}+(?![\p{L}\p{N}]| \p{Lu}))/u) ?? [];
  const isName = first && names.has(first) && first !== "The";
  return !first || isName ? text : first.toLowerCase() + text.slice(first.length);
}

/** The answer, less any opening words that `lead` ends with: no "without without …". */
export function following(lead: string, answer: string): string {
  const [said, words] = [fold(lead).split(" "), answer.split(" ")];
  for (let count = Math.min(MOST_REPEATED_WORDS, words.length - 1); count > 0; count--) {
    const repeats = fold(words.slice(0, count).join(" ")) === said.slice(-count).join(" ");
    if (repeats) return words.slice(count).join(" ");
  }
  return answer;
}
