/** Questions and the checklist, which quote the start of an answer as it was written, less its full stop. */
import { clip } from "../base/text/clean.ts";
import type { PublicDefinition } from "./definition.ts";
import { nameIn, nameWithin } from "./names.ts";
import { replacePlaceholders } from "./placeholders.ts";
import { showsSentence } from "./shapes.ts";
import { type CanvasFields, valueOfKey } from "./values.ts";
import { inQuotes, oneLineItems, runTogether, withoutFullStop } from "./wording.ts";

const QUOTED_CHARACTERS = 80;
/** How the template before a placeholder may end, with any Markdown emphasis. */
const OPENS_QUOTE = /["“«„][*_]*$/;
const STARTS_AFRESH = /(?:^|\n|[:.?!] |['‘(])[*_]*$/;

/** What may stand in the middle of a sentence: a name, or a fragment. */
function withinSentence(answer: string, before: string): string {
  const text = nameWithin(answer) ?? (showsSentence(answer) ? nameIn(answer) ?? "" : answer);
  return /\b(?:your|the) $/i.test(before) ? text.replace(/^(?:the|an?|my|our) /i, "") : text;
}

function shortened(text: string): string {
  const clipped = clip(text, QUOTED_CHARACTERS);
  return clipped === text ? text : clipped.replace(/[,.;:]? \S*…$/, "…");
}

/** Outside quotation marks, a sentence gives way to the fallback, unless it follows a colon. */
export function fillTemplate(
  template: string,
  canvas: CanvasFields,
  escape: (text: string) => string = (text) => text,
): string {
  return replacePlaceholders(template, ({ key, fallback = "", before }) => {
    const value = valueOfKey(canvas, key);
    const answer = runTogether(oneLineItems(value));
    const standsApart = Array.isArray(value) || STARTS_AFRESH.test(before);
    const text = OPENS_QUOTE.test(before)
      ? inQuotes(answer)
      : standsApart
      ? answer
      : withinSentence(answer, before);
    return text ? escape(shortened(withoutFullStop(text))) : fallback;
  }).replace(/([?!]”)[.?]/g, "$1");
}

/** The closing checklist in plain text, made from the canvas's own answers. */
export function checklistOf(definition: PublicDefinition, canvas: CanvasFields): string[] {
  return definition.checklist.map((item) => fillTemplate(item, canvas));
}
