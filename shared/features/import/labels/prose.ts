/** A web page has headings too. One with no colon is a label only in what is plainly notes. */
import { answersOf, type Entry, hasAnswer } from "./parts.ts";
import { needsSection, takesList, takesPhrase } from "./vocabulary.ts";
import { keyOf, SALES_VOICE } from "./wording.ts";

/** So many of the canvas's labels in one text are no accident. */
const ENOUGH_LABELS = 3;
const SHORT_ANSWER = 200;
const PHRASE_WORDS = 12;

function wordsIn(text: string): number {
  return text.split(" ").length;
}

/** Whether what stands under a heading is too long, or too many things, for its field. */
function misfits(entry: Entry): boolean {
  const { meaning } = entry;
  if (!meaning || !takesPhrase(meaning) || meaning.isPlural) return false;
  const isName = meaning.places.some(({ field }) => field.names);
  return isName && (entry.items.length > 1 || wordsIn(answersOf(entry)[0]) > PHRASE_WORDS);
}

/** Whether an entry is a sign of notes. A page has "Our process", "Cost" and "Company" too. */
function isTelling(entry: Entry): boolean {
  const { meaning, label, isBare } = entry;
  if (!meaning || meaning.places.length + meaning.sections.length === 0) return false;
  if (!isBare) return true;
  if (SALES_VOICE.test(label) || needsSection(meaning)) return false;
  return hasAnswer(entry) ? !misfits(entry) : meaning.sections.length > 0;
}

/** Marks the entries that are more likely a page's headings over its own text. */
export function withoutProse(entries: readonly Entry[], length: number): Entry[] {
  const telling = entries.filter(isTelling);
  const labels = new Set(telling.map(({ label }) => label.toLowerCase())).size;
  const otherHeadings = entries.filter(({ isBare, meaning }) => isBare && !meaning).length +
    entries.filter(({ isBare, label }) => isBare && SALES_VOICE.test(label)).length;
  // A page may have "Benefit 2", but hardly a numbered section's own title.
  const isNumbered = telling.some(({ meaning, label }) =>
    /\d/.test(label) && meaning?.sections.some(({ title }) => keyOf(title) === keyOf(label))
  );
  const isNotes = isNumbered || (labels >= ENOUGH_LABELS && labels >= otherHeadings);
  const covered = telling.reduce((sum, { start, end }) => sum + end - start, 0);
  const isMostlyAnswers = covered * 2 >= length && otherHeadings <= labels;
  return entries.map((entry) => {
    const { isBare, meaning, label } = entry;
    if (!isBare || !meaning || !hasAnswer(entry)) return entry;
    const isBrief = answersOf(entry).every((answer) => answer.length <= SHORT_ANSWER) ||
      takesList(meaning);
    const standsAlone = isMostlyAnswers && isBrief && !meaning.isUnclear &&
      !SALES_VOICE.test(label) && !/^(?:we|our)\b/i.test(answersOf(entry)[0]);
    if ((isNotes || standsAlone) && !misfits(entry)) return entry;
    return { ...entry, fault: "looks like a heading over other text" };
  });
}
