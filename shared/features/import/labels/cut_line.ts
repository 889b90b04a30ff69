/** Cuts one line into its labels and their values. */
import { endsSentence } from "../../../base/text/sentences.ts";
import { qualifiedMeaning } from "./qualified.ts";
import { type Meaning, takesList, type Vocabulary } from "./vocabulary.ts";
import { ANSWER_MARK, COMMON_LABEL, keyOf, QUESTION_MARK } from "./wording.ts";
import { breaksOff } from "./wrapping.ts";

export interface Pair {
  label: string;
  value: string;
  meaning?: Meaning;
  /** Nothing but the label is on the line, not even a colon. */
  isBare?: boolean;
}

const LABEL_REACH = 320;
const MOST_SEPARATORS = 4;
/** A question mark ends a label only after its words: in "Prize: ??? ask Sam" it is the answer's. */
const SEPARATOR =
  /[:：](?!\/\/)|(?<![:：=–—-]\s{0,9}[?？]{0,9}|\s[?？]{1,9})[?？](?=\s|$)|=>?|\s(?:-{1,2}>?|→)(?=\s|$)|-\s|[–—]|\t|\s{2,}|\.{3,}/g;
/** Up to five words, of which none is a sentence's "I" or "is". */
const LABEL_SHAPE = /^[\p{L}\p{N}#][^\s.!?"“]{0,30}\.?(?: [^\s.!?"“]{1,30}){0,4}$/u;
const WIDE_BREAK = /\s{2}|[\t|•·]/;
const BREAK_BEFORE_LABEL = /\s+(?:[|•·/–—-]\s+)?|[|;；，、。,]\s*/g;
const NEXT_LABEL_REACH = 60;
const SENTENCE_WORDS = 4;

function isLabelShaped(label: string, rest: string): boolean {
  const isTime = /\d$/.test(label) && /^\d/.test(rest);
  return !isTime && LABEL_SHAPE.test(label) && /\p{L}/u.test(label);
}

function firstPair(text: string, vocabulary: Vocabulary): Pair | undefined {
  const whole = /[:：=]/.test(text) && !text.includes("?") ? undefined : vocabulary.meaningOf(text);
  const isSentence = /[.!,;]$/.test(text) && !text.includes("?");
  const separators = [...text.slice(0, LABEL_REACH).matchAll(SEPARATOR)].slice(0, MOST_SEPARATORS);
  const cuts = separators.map(({ 0: mark, index }) => ({
    mark,
    label: text.slice(0, /[?？]/.test(mark) ? index + 1 : index).trim(),
    rest: text.slice(index + mark.length),
  }));
  // "Pain - 1" is a label, though it could be cut.
  if (whole && !isSentence) {
    return { label: text, value: "", meaning: whole, isBare: !/[?？]/.test(text) };
  }
  // The longest label wins, as in "Pain 1: Cost: two days".
  for (const { label, rest } of cuts.toReversed()) {
    const meaning = vocabulary.meaningOf(label);
    const value = rest.replace(/^\s*(?:[:：]|[-–—](?=\s|$))/, "").trim();
    if (meaning) return { label: label.replace(/\s*[:：]$/, ""), value, meaning };
  }
  const colon = cuts.find(({ mark }) => /[:：]/.test(mark));
  const marked = cuts.find(({ mark }) => /[:：?？]/.test(mark));
  const meaning = marked && qualifiedMeaning(marked.label, vocabulary);
  if (meaning) return { label: marked.label, value: marked.rest.trim(), meaning };
  if (colon && isLabelShaped(colon.label, colon.rest)) {
    return { label: colon.label, value: colon.rest.trim() };
  }
  return COMMON_LABEL.test(keyOf(text.slice(0, NEXT_LABEL_REACH)))
    ? { label: text, value: "", isBare: true }
    : undefined;
}

/** Whether `label` only goes on from the words before it: "…late. The problem: my wifi". */
function isInSentence(current: Pair, words: string, label: string): boolean {
  if (/^the /i.test(label) || breaksOff(words, label)) return true;
  // What follows a name, or any label that we do not know, may be speech.
  const isFamiliar = current.meaning || COMMON_LABEL.test(keyOf(current.label));
  return !isFamiliar && (endsSentence(words) || words.split(" ").length >= SENTENCE_WORDS);
}

/** The label that ends `before`, and where the value before it ends. */
function labelEnding(
  before: string,
  current: Pair,
  vocabulary: Vocabulary,
): { label: string; meaning?: Meaning; valueEnd: number } | undefined {
  const isInList = takesList(current.meaning);
  const from = Math.max(0, before.length - NEXT_LABEL_REACH);
  for (const { 0: gap, index } of before.slice(from).matchAll(BREAK_BEFORE_LABEL)) {
    const valueEnd = from + index;
    const label = before.slice(valueEnd + gap.length).trim();
    const isWide = WIDE_BREAK.test(gap) && valueEnd > 0 && before[valueEnd - 1] !== ".";
    const isMarked = gap !== " " || /[.!?]/.test(before[valueEnd - 1] ?? "");
    // A list's items may have names, and a sentence may have "the cost: …".
    if (!isWide && (isInList || !(isMarked || /^\p{Lu}/u.test(label)))) continue;
    if (WIDE_BREAK.test(label) || /[,;:]/.test(label)) continue;
    const isShort = LABEL_SHAPE.test(label);
    const meaning = isShort || isWide ? vocabulary.meaningOf(label) : undefined;
    if (!isShort && !meaning) continue;
    const isLabel = meaning?.places.length || isWide || COMMON_LABEL.test(keyOf(label)) ||
      (gap.startsWith(";") && /^\p{Lu}/u.test(label));
    if (!isLabel) continue;
    const words = before.slice(0, valueEnd).trim();
    return isWide || !isInSentence(current, words, label)
      ? { label, meaning, valueEnd }
      : undefined;
  }
}

/** "Name: Sam    Company: Acme" is two pairs. */
function withFollowing(first: Pair, vocabulary: Vocabulary): Pair[] {
  const text = first.value;
  const pairs = [{ ...first }];
  let [valueStart, searched] = [0, 0];
  for (const { index } of text.matchAll(/[:：=](?!\/\/)/g)) {
    const current = pairs[pairs.length - 1];
    const isInList = takesList(current.meaning);
    const before = text.slice(searched, index);
    // A label may follow an empty one directly.
    const label = before.trim();
    const meaning = searched === valueStart && !isInList && /^(?!The )\p{Lu}/u.test(label)
      ? vocabulary.meaningOf(label)
      : undefined;
    const next = meaning?.places.length
      ? { label, meaning, valueEnd: 0 }
      : labelEnding(before, current, vocabulary);
    if (next) {
      current.value = text.slice(valueStart, searched + next.valueEnd).trim();
      pairs.push({ label: next.label, value: "", meaning: next.meaning });
      valueStart = index + 1;
    }
    searched = index + 1;
  }
  pairs[pairs.length - 1].value = text.slice(valueStart).trim();
  return pairs;
}

/** "Q: … A: …", in which even a question that the canvas does not ask is a label. */
function askedPair(text: string, vocabulary: Vocabulary): Pair {
  const [question, ...answer] = text.replace(QUESTION_MARK, "").split(/\s(?:A|Answer) ?[:：]/i);
  const [label, value] = [question.trim(), answer.join(" ").trim()];
  const meaning = vocabulary.meaningOf(label) ?? qualifiedMeaning(label, vocabulary);
  const inline = meaning || value ? undefined : firstPair(label, vocabulary);
  return inline?.meaning ? inline : { label, value, meaning };
}

/** Nothing for a line that does not open with a label. */
export function pairsIn(text: string, vocabulary: Vocabulary): Pair[] {
  // What is left of JSON here is a list or has escapes.
  if (ANSWER_MARK.test(text) || /^\{? ?"[^"]*": ?["[]/.test(text)) return [];
  if (QUESTION_MARK.test(text)) {
    return text.split(/\s(?=Q\d{0,2}:)/).map((part) => askedPair(part, vocabulary));
  }
  const first = firstPair(text, vocabulary);
  if (!first) return [];
  return withFollowing({ ...first, value: first.value.replace(ANSWER_MARK, "") }, vocabulary);
}
