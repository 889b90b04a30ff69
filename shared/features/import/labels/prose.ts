/** A web page has headings too. One with no colon is a label only in what is plainly notes. */
import { endsSentence } from "../../../base/text/sentences.ts";
import { answersOf, type Entry, hasAnswer } from "./parts.ts";
import { isOwners, needsSection, takesList, takesPhrase } from "./vocabulary.ts";
import { SALES_VOICE } from "./wording.ts";

/** So many of the canvas's labels in one text are no accident. */
const ENOUGH_LABELS = 3;
/** Shares of a text that its labels and their answers take up. */
const [HARDLY_ANY, HALF, NEARLY_ALL] = [0.03, 0.5, 0.9];
const SHORT_ANSWER = 200;
const PHRASE_WORDS = 12;
const SLIDE_WORDS = 16;
const A_HEADING =
  "was taken for a page's heading: if it is an answer, import it again with a colon after the heading";
const ONLY_A_HEADING = "has only a heading to say what it is";
const A_SENTENCE =
  "reads like speech or prose: if it is an answer, import it again with the field's own label";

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
  if (entry.fault || !meaning || meaning.places.length + meaning.sections.length === 0) {
    return false;
  }
  if (!isBare) return true;
  if (SALES_VOICE.test(label) || needsSection(meaning)) return false;
  return hasAnswer(entry) ? !misfits(entry) : meaning.sections.length > 0;
}

/** Whether the text as a whole is notes, so that its headings are labels. */
function isNotes(entries: readonly Entry[], telling: readonly Entry[]): boolean {
  const count = (some: readonly Entry[]): number =>
    new Set(some.map(({ label }) => label.toLowerCase())).size;
  // A page may have "Benefit 2", but hardly a numbered section's own title.
  const isNumbered = telling.some(({ meaning, label }) =>
    meaning?.isOwn && meaning.sections.length === 1 && /\d/.test(label)
  );
  const surest = telling.filter(({ isBare, meaning }) => !isBare || meaning?.isOwn);
  const otherHeadings = entries.filter(({ isBare, meaning }) => isBare && !meaning).length +
    entries.filter(({ isBare, label }) => isBare && SALES_VOICE.test(label)).length;
  return isNumbered ||
    (count(surest) >= ENOUGH_LABELS - 1 &&
      count(telling) >= Math.max(ENOUGH_LABELS, otherHeadings));
}

/** In a text of little else, a short answer under one label is still an answer. */
function standsAlone(entry: Entry, share: number): boolean {
  const { meaning, label } = entry;
  const answers = answersOf(entry);
  const isBrief = takesList(meaning) || answers.every((answer) => answer.length <= SHORT_ANSWER);
  return share >= (meaning?.isOwn ? HALF : NEARLY_ALL) && isBrief && !meaning?.isUnclear &&
    !SALES_VOICE.test(label) && !/^(?:we|our)\b/i.test(answers[0]);
}

/** Whether it is like a slide: a canvas's word as the title, over short bullets or one short line. */
function isSlide(entry: Entry): boolean {
  const { meaning, label, level, paragraphs, items } = entry;
  if (entry.fault || !entry.isBare || !level || !meaning || !hasAnswer(entry)) return false;
  const isCanvasWord = meaning.sections.length > 0 || (meaning.isOwn && !needsSection(meaning));
  const isPlainLine = paragraphs.length === 1 && !SALES_VOICE.test(`${label} ${paragraphs[0]}`);
  return isCanvasWord === true && !meaning.isUnclear && !misfits(entry) &&
    (paragraphs.length === 0 ||
      (isPlainLine && (items.length > 0 || !endsSentence(paragraphs[0])))) &&
    answersOf(entry).every((answer) => wordsIn(answer) <= SLIDE_WORDS);
}

/** Whether it is a styled heading in a canvas's words, with an answer that its field could take. */
function isOutlined(entry: Entry): boolean {
  const { meaning, level, isBare, fault } = entry;
  if (fault || !isBare || !level || !meaning?.places.length || !hasAnswer(entry)) return false;
  // "Results" over "140 customers" are the business's own.
  const areFigures = meaning.sections.length === 0 && /^[\d\p{Sc}]/u.test(answersOf(entry)[0]);
  return !meaning.isUnclear && !needsSection(meaning) && !misfits(entry) && !areFigures;
}

/** Whether half of the headings after the title are a canvas's words, for two sections or more. */
function isOutline(entries: readonly Entry[]): boolean {
  const headings = entries.filter(({ level }) => level).filter(({ meaning }, at) =>
    at > 0 || meaning
  );
  const labelsOf = (some: readonly Entry[]): number => new Set(some.map(({ label }) => label)).size;
  const sections = headings.filter(isOutlined).flatMap(({ meaning }) =>
    meaning?.places[0].section ?? []
  ).filter((section) => !isOwners(section));
  return new Set(sections).size > 1 &&
    labelsOf(headings.filter(({ meaning }) => meaning)) >= labelsOf(headings) * HALF;
}

/** As in "Problem: nobody came." */
function isSentence({ meaning, paragraphs: [text = ""], label }: Entry): boolean {
  return !meaning?.isOwn && /^\p{Lu}\D*[^?]$/u.test(label) && /^\p{Ll}/u.test(text) &&
    endsSentence(text);
}

/** Marks the entries that are more likely a page's headings, or sentences with a colon. */
export function withoutProse(
  entries: readonly Entry[],
  length: number,
  unread: number,
  isWebPage: boolean,
): Entry[] {
  const telling = entries.filter(isTelling);
  const areLabels = isNotes(entries, telling);
  const share = telling.reduce((sum, { start, end }) => sum + end - start, 0) / length;
  const slides = new Set(entries.filter(isSlide));
  const titles = [...slides].flatMap(({ meaning, label }) =>
    SALES_VOICE.test(label) ? [] : meaning?.sections.slice(0, 1) ?? []
  );
  const isDeck = new Set(titles).size > 1;
  const hasOutline = !isWebPage && isOutline(entries);
  // One may be the title.
  const hasOtherHeadings = entries.filter((entry) => entry.level && !isTelling(entry)).length > 1;
  const hasOwnLabel = telling.some(({ isBare, meaning }) => !isBare && meaning?.isOwn);
  const isProse = unread >= telling.length && telling.every(isSentence);
  return entries.map((entry) => {
    if (entry.fault || !entry.meaning || !hasAnswer(entry)) return entry;
    if (!entry.isBare) {
      if (isProse) return { ...entry, fault: A_SENTENCE };
      const isStray = !areLabels && share < HARDLY_ANY;
      return isStray ? { ...entry, doubt: "stands alone in a long text" } : entry;
    }
    const isAlone = standsAlone(entry, share) && !misfits(entry);
    if ((areLabels && !misfits(entry)) || (isAlone && !hasOtherHeadings)) return entry;
    const isBacked = isDeck || (hasOwnLabel && entry.meaning.isOwn);
    const isLikely = isAlone || (isBacked && slides.has(entry)) ||
      (hasOutline && isOutlined(entry));
    return isLikely ? { ...entry, doubt: ONLY_A_HEADING } : { ...entry, fault: A_HEADING };
  });
}
