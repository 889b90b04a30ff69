/** Keeps a private section's words out of whatever is made for the public. */
import { sentencesOf } from "../base/text/sentences.ts";
import { spacedWords } from "../base/text/tokens.ts";
import type { CanvasDefinition } from "../definition/definition.ts";
import { type CanvasFields, type FieldValue, valueText } from "../definition/values.ts";

/** A shorter sentence, such as "Who knows?", turns up by chance. */
const WORDS_THAT_QUOTE = 3;
/** Bounds the search. A doubt is a sentence or two. */
const MOST_SENTENCES = 200;

export type QuotesPrivate = (text: string) => boolean;

/** A test for text that holds a whole sentence of a private field. */
export function privateQuoteTest(
  definition: CanvasDefinition,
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

export function withoutQuotes(value: FieldValue, quotesPrivate: QuotesPrivate): FieldValue {
  if (Array.isArray(value)) return value.filter((item) => !quotesPrivate(item));
  if (!quotesPrivate(value)) return value;
  const rest = sentencesOf(value).filter((sentence) => !quotesPrivate(sentence)).join("").trim();
  // The quotation may run across a full stop or a line end of this text.
  return quotesPrivate(rest) ? "" : rest;
}

/** The canvas without its private sections, or any sentence elsewhere that repeats them. */
export function withoutPrivate(definition: CanvasDefinition, canvas: CanvasFields): CanvasFields {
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
