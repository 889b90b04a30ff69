/** Keeps a private section's words out of whatever is made for the public. */
import { sentencesOf } from "../base/text/sentences.ts";
import { spacedWords } from "../base/text/tokens.ts";
import type { PublicDefinition } from "../definition/definition.ts";
import { type Script, scriptOf } from "../definition/script.ts";
import { type CanvasFields, type FieldValue, valueText } from "../definition/values.ts";
import { uncapitalised } from "../definition/wording.ts";

/** A shorter sentence, such as "Who knows?", turns up by chance. */
const WORDS_THAT_QUOTE = 3;
/** Bounds the search. A doubt is a sentence or two. */
const MOST_SENTENCES = 200;

export type QuotesPrivate = (text: string) => boolean;

/** A test for text that holds a whole sentence of a private field. */
export function privateQuoteTest(
  definition: PublicDefinition,
  canvas: CanvasFields,
): QuotesPrivate {
  const secrets = definition.sections.filter((section) => section.private)
    .flatMap(({ id }) => Object.values(canvas[id]).map(valueText))
    .flatMap((text) => [text, ...sentencesOf(text).slice(0, MOST_SENTENCES)])
    .map(spacedWords)
    .filter((words) => words.trim().split(" ").length >= WORDS_THAT_QUOTE);
  return (text) => {
    const words = spacedWords(text);
    return secrets.some((secret) => words.includes(secret));
  };
}

function withoutQuotes(value: FieldValue, quotesPrivate: QuotesPrivate): FieldValue {
  if (Array.isArray(value)) return value.filter((item) => !quotesPrivate(item));
  if (!quotesPrivate(value)) return value;
  const rest = sentencesOf(value).filter((sentence) => !quotesPrivate(sentence)).join("").trim();
  // The quotation may run across a full stop or a line end of this text.
  return quotesPrivate(rest) ? "" : rest;
}

/** What the coach remembers, as another canvas or ready copy may have it. */
export function memoryWithoutQuotes(memory: string, quotesPrivate: QuotesPrivate): string {
  return valueText(withoutQuotes(memory, quotesPrivate)).trim();
}

/** The canvas without its private sections, or any sentence elsewhere that repeats them. */
export function withoutPrivate(definition: PublicDefinition, canvas: CanvasFields): CanvasFields {
  const quotesPrivate = privateQuoteTest(definition, canvas);
  return Object.fromEntries(
    definition.sections.filter((section) => !section.private).map(({ id }) => [
      id,
      Object.fromEntries(
        Object.entries(canvas[id]).map((
          [field, value],
        ) => [field, withoutQuotes(value, quotesPrivate)]),
      ),
    ]),
  );
}

/** What to call the private part in a sentence: "the", and its section's title. */
export function privateName({ sections }: PublicDefinition): string {
  const [only, second] = sections.filter((section) => section.private);
  if (!only || second) return "a private section";
  return `the ${uncapitalised(only.title, new Set()).replace(/^(?:the|your|my) /, "")}`;
}

/** The script as others are to hear it. Nothing for a canvas type that has none. */
export function spokenScript(
  definition: PublicDefinition,
  canvas: CanvasFields,
): Script | undefined {
  return definition.script && scriptOf(definition, withoutPrivate(definition, canvas));
}
