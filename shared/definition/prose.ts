/** Makes running text from a template and a canvas's answers. */
import { fold } from "../base/text/clean.ts";
import type { Prose, PublicDefinition } from "./definition.ts";
import { inForm } from "./forms.ts";
import { type Placeholder, placeholdersIn, replacePlaceholders } from "./placeholders.ts";
import { type CanvasFields, isFilled, valueOfKey } from "./values.ts";
import { ended, namesIn, runTogether } from "./wording.ts";

/** Parts a sentence from the one to use if an answer that it needs is empty, or does not suit. */
export const OTHERWISE = " || ";
/** Such an answer may bring its own ending, as "Acme Ltd." and "at last!" do. */
const STOP_AFTER_ANSWER = /(?<=:(?:named|fragment)(?:\|[^{}]*)?\})\.(?: |$)/;

/** Each `section.field` that a template names. */
export function keysIn(template: Prose): string[] {
  return [...new Set(template.flat().flatMap(placeholdersIn).map(({ key }) => key))];
}

/**
 * A line or a sentence is left out if an answer that it needs is empty, or does not suit its form.
 * The sentences of a paragraph get their full stops. `names` keep their capitals.
 */
export function composeWith(template: Prose, canvas: CanvasFields, names: Set<string>): string {
  const answerTo = ({ key, form = "exact", before }: Placeholder): string | undefined => {
    const value = valueOfKey(canvas, key);
    return isFilled(value) ? inForm(value, form, { before, names }) : undefined;
  };
  const people = template.flat().flatMap(placeholdersIn).filter(({ form }) => form === "person")
    .map((placeholder) => fold(answerTo(placeholder) ?? ""));
  const textFor = (placeholder: Placeholder): string | undefined => {
    const text = answerTo(placeholder);
    // No "I'm Jo Marsh. I run Jo Marsh."
    const isOwnName = placeholder.form === "named" && text && people.includes(fold(text));
    return (isOwnName ? undefined : text) ?? placeholder.fallback;
  };
  const filled = (choices: string): string[] => {
    const choice = choices.split(OTHERWISE)
      .find((each) => placeholdersIn(each).every((part) => textFor(part) !== undefined));
    if (choice === undefined) return [];
    const sentences = choice.split(STOP_AFTER_ANSWER)
      .map((sentence) => replacePlaceholders(sentence, (part) => textFor(part) ?? ""));
    return [sentences.length > 1 ? runTogether(sentences).trimEnd() : sentences[0]];
  };
  const lines = template.flatMap((line) =>
    typeof line === "string" ? filled(line) : line.flatMap(filled).map(ended).join(" ") || []
  );
  return lines.join("\n").replace(/\n{3,}/g, "\n\n").trim();
}

export function compose(
  definition: PublicDefinition,
  template: Prose,
  canvas: CanvasFields,
): string {
  return composeWith(template, canvas, namesIn(definition, canvas));
}
