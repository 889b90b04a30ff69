/** What counts as repeating a secret text. It goes by words, so a paraphrase is not found. */
import {
  joinLetters,
  type Letters,
  lettersOf,
  MOST_EDGES,
  type PhraseSearch,
  phraseSearch,
  wordCount,
} from "../base/text/letters.ts";
import { anyOf } from "../base/text/patterns.ts";
import { sentencesOf } from "../base/text/sentences.ts";

/** So many words in a row are never shared by chance. */
const LONG_RUN = 8;
/** Fewer are a repeat within one sentence, if enough of them are telling. */
const MIDDLE_RUNS = [{ words: 6, telling: 2 }, { words: 7, telling: 1 }];
/** So is a whole clause as long as "I'm not good enough", with one telling word. */
const LEAST_CLAUSE = 4.5;
/** So many are a repeat if they are most of a secret sentence, or stand by themselves. */
const SHORT_RUN = 5;
const MOST_OF_IT = 3 / 4;
/** A shorter sentence, such as "Too late", turns up inside others by chance. */
const LEAST_SENTENCE = 2.5;
/** So does a short one that has only these words, such as "I don't know". */
const COMMON_WORDS = new Set(
  ("a all am an and are at be but can d did do does don for how i if in is it just know ll m may " +
    "maybe me my no not now of on or re really s should so sure t that the then there they think " +
    "this to ve was we what when who why will you").toUpperCase().split(" "),
);
/** Longer stock phrases are made of these too: "at the end of the day", "one of the things that". */
export const STOCK_WORDS: ReadonlySet<string> = new Set([
  ...COMMON_WORDS,
  ...("about as been by could day doesn didn end every first from get go going had has have he her " +
    "him his into isn its last long lot middle month most much night one other our out rest same " +
    "she some than their them thing things time up us want way week were where which with won " +
    "would year your").toUpperCase().split(" "),
]);
/** Taking sentences out brings others together, so the search is made again, this often at most. */
const MOST_ROUNDS = 5;

/** Quotation marks, brackets, colons and dashes, but no apostrophe within a word. */
const PIECE_BREAK = /["“”„«»‹›「」『』()（）:：;；–—]|\s-\s|(?<!\p{L})['‘’]|['‘’](?!\p{L})/u;
const CLAUSE_BREAK = new RegExp(
  String.raw`${PIECE_BREAK.source}|[,，、،…]|(?<![\p{L}'’])${
    anyOf(`and but or so yet because cos since as if unless until when while though although that
      then maybe perhaps`)
  }(?![\p{L}'’])`,
  "iu",
);
/** Thai and Lao end a sentence with a space. */
const SPACE_AS_STOP = /(?<=[\p{sc=Thai}\p{sc=Lao}]) (?=[\p{sc=Thai}\p{sc=Lao}])|(?<=[।؟។။])/u;

interface Sentence {
  text: string;
  /** Its parts that stand by themselves, such as a quotation, and the whole. */
  pieces: Letters[];
  whole: Letters;
}

/** A sentence that goes on after a quotation's full stop stays one. */
function sentencesIn(text: string): Sentence[] {
  const texts: string[] = [];
  let before = "";
  for (const next of sentencesOf(text)) {
    const goesOn = /^[」』”）]/.test(next) || (/["'”’)] $/.test(before) && /^\p{Ll}/u.test(next));
    texts.push(goesOn ? (texts.pop() ?? "") + next : next);
    before = next;
  }
  return texts.map((text) => {
    const pieces = text.split(PIECE_BREAK).map(lettersOf);
    const whole = pieces.length > 1 ? joinLetters(pieces) : pieces[0];
    return { text, whole, pieces: pieces.length > 1 ? [whole, ...pieces] : pieces };
  });
}

function isTelling(sentence: Letters): boolean {
  const { letters, edges } = sentence;
  if (wordCount(sentence) >= SHORT_RUN) return true;
  return wordCount(sentence) >= LEAST_SENTENCE &&
    edges.slice(1).some((end, at) => !COMMON_WORDS.has(letters.slice(edges[at], end)));
}

/** Each run of so many words, of which at least `telling` are no stock words. */
function* runsIn(text: Letters, words: number, telling = 0): Generator<string> {
  if (wordCount(text) < words) return;
  const { letters, edges, counts } = text;
  const told = [0];
  for (let at = 1; telling > 0 && at < edges.length; at++) {
    told.push(told[at - 1] + Number(!STOCK_WORDS.has(letters.slice(edges[at - 1], edges[at]))));
  }
  for (let from = 0, to = 0; wordCount(text) - counts[from] >= words; from++) {
    while (counts[to] - counts[from] < words) to++;
    if (!telling || told[to] - told[from] >= telling) yield letters.slice(edges[from], edges[to]);
  }
}

/** The runs of a secret sentence's words that give it away, wherever they stand. */
function* runsOf(text: string, sentence: Letters): Generator<string> {
  if (!isTelling(sentence)) return;
  const words = wordCount(sentence);
  yield* runsIn(sentence, Math.min(words, LONG_RUN, Math.max(SHORT_RUN, words * MOST_OF_IT)));
  for (const clause of text.split(CLAUSE_BREAK).map(lettersOf)) {
    const length = wordCount(clause);
    if (length >= LEAST_CLAUSE && length < LONG_RUN) yield* runsIn(clause, length, 1);
  }
}

/** The sentences that hold one of the runs, or a part of one that goes on in the next. */
function holdingRuns(
  search: PhraseSearch,
  sentences: readonly Sentence[],
): Sentence[] {
  const joined = joinLetters(sentences.map(({ whole }) => whole));
  const isRepeat = new Uint8Array(joined.edges.length);
  for (const { from, to } of search(joined)) isRepeat.fill(1, from, to);
  let end = 0;
  let next = isRepeat.indexOf(1);
  return sentences.filter(({ whole }) => {
    if (next >= 0 && next < end) next = isRepeat.indexOf(1, end);
    end += whole.edges.length - 1;
    return next >= 0 && next < end;
  });
}

/**
 * The sentences with a piece that is a stretch of a secret sentence: a long stretch, or one of
 * several that make up all of it, however far apart they stand.
 */
function holdingPieces(secrets: readonly Letters[], sentences: readonly Sentence[]): Sentence[] {
  const search = phraseSearch(
    new Set(sentences.flatMap(({ pieces }) => pieces.map(({ letters }) => letters))),
  );
  const repeats = new Set<string>();
  for (const secret of secrets) {
    const parts: string[] = [];
    let reach = 0;
    for (const { phrase, from, to } of search(secret)) {
      if (secret.counts[to] - secret.counts[from] >= SHORT_RUN) repeats.add(phrase);
      if (from > reach || to <= reach) continue;
      parts.push(phrase);
      reach = to;
    }
    if (reach === secret.edges.length - 1) parts.forEach((part) => repeats.add(part));
  }
  return sentences.filter(({ pieces }) => pieces.some(({ letters }) => repeats.has(letters)));
}

/** Returns the texts less each sentence that repeats a secret. They are read as one, in order. */
export type RepeatRemover = (texts: readonly string[]) => string[];

export function repeatRemover(secretTexts: readonly string[]): RepeatRemover {
  const passages = secretTexts.map((text) => {
    const written = sentencesOf(text).flatMap((each) => each.split(SPACE_AS_STOP));
    const sentences = written.map(lettersOf);
    return { written, sentences, whole: joinLetters(sentences) };
  }).filter(({ whole }) => whole.letters);
  if (passages.length === 0) return (texts) => [...texts];

  const [runs, middleRuns] = [new Set<string>(), new Set<string>()];
  for (const { written, sentences, whole } of passages) {
    sentences.forEach((sentence, at) => {
      if (wordCount(sentence) < LEAST_SENTENCE) return;
      for (const run of runsOf(written[at], sentence)) runs.add(run);
      for (const { words, telling } of MIDDLE_RUNS) {
        for (const run of runsIn(sentence, words, telling)) middleRuns.add(run);
      }
    });
    // Its sentences may each be too short to tell.
    if (whole.edges.length <= MOST_EDGES && isTelling(whole)) runs.add(whole.letters);
  }
  const [search, searchMiddle] = [runs, middleRuns].map(phraseSearch);
  // A sentence of one word is a secret only when it is all that there is.
  const secrets = passages.flatMap(({ sentences, whole }) =>
    sentences.length > 1 ? [whole, ...sentences.filter((each) => wordCount(each) > 1)] : [whole]
  );

  return (texts) => {
    const split = texts.map(sentencesIn);
    const kept = new Set(split.flat());
    let pieces: Sentence[] | undefined;
    for (let round = 1; kept.size > 0; round++) {
      const left = [...kept].filter(({ whole }) => whole.letters);
      // Fewer sentences cannot make up a secret that more did not.
      if (pieces?.length !== 0) pieces = holdingPieces(secrets, left);
      const found = [
        ...holdingRuns(search, left),
        ...pieces,
        // Not across sentences: three short answers in a row may well be what a fear lists.
        ...round === 1 ? left.filter(({ whole }) => [...searchMiddle(whole)].length > 0) : [],
      ];
      if (found.length === 0) break;
      if (round === MOST_ROUNDS) kept.clear();
      for (const sentence of found) kept.delete(sentence);
    }
    return split.map((sentences, at) =>
      sentences.every((each) => kept.has(each)) ? texts[at] : sentences
        .map((each) => kept.has(each) ? each.text : each.text.endsWith("\n") ? "\n" : "")
        .join("").split("\n").map((line) => line.trim()).filter(Boolean).join("\n")
    );
  };
}
