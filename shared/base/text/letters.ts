/** A text as its bare letters, so that case, accents, spacing and punctuation make no difference. */
import { UNSPACED } from "./tokens.ts";

/** Korean has spaces, but joins an ending to the last word that it quotes. */
const BY_CHARACTER = String.raw`${UNSPACED}\p{sc=Hangul}ー`;
const WORD = new RegExp(
  String.raw`([${BY_CHARACTER}])|(['’])?([[\p{L}\p{N}\p{M}]--[${BY_CHARACTER}]]+)`,
  "gv",
);
/** Normalising takes the square of such a run's length, and no language has one. */
const HEAPED_MARKS = /[\p{M}\uff9e\uff9f]{8,}/gu;
/** What people leave out when they retype: accents, and Hebrew and Arabic vowels. */
const OPTIONAL_MARKS = /[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]/g;
/** "I am" and "I'm" are the same words. The subject's comes first, so "she is not" keeps its "not". */
const CONTRACTIONS: readonly [RegExp, string][] = [
  [/\bI AM\b/g, "I'M"],
  [
    /\b(I|YOU|WE|THEY|HE|SHE|IT|THAT) (?:A(RE)|I(S)|HA(VE)|WI(LL)(?! NOT))\b/g,
    "$1'$2$3$4$5",
  ],
  [/\bCAN ?NOT\b/g, "CAN'T"],
  [/\bWILL NOT\b/g, "WON'T"],
  [/\b(DO|DOES|DID|IS|ARE|WAS|WERE|HAS|HAVE|HAD|WOULD|COULD|SHOULD) NOT\b/g, "$1N'T"],
];

export interface Letters {
  letters: string;
  /** Where each word starts in `letters`, and then where the last one ends. */
  edges: number[];
  /** How many words come before each edge. A character of an unspaced script is part of one. */
  counts: number[];
}

function shareOfWord(character: string): number {
  if (/\p{sc=Han}/u.test(character)) return 0.75;
  return /[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u.test(character) ? 0.375 : 0.25;
}

export function lettersOf(text: string): Letters {
  const plain = text.replace(/\p{Cf}/gu, "").replace(HEAPED_MARKS, "").replaceAll("ʼ", "'")
    .normalize("NFKD").toLowerCase().toUpperCase().replace(OPTIONAL_MARKS, "").normalize("NFC");
  const bare = CONTRACTIONS.reduce((all, [long, short]) => all.replace(long, short), plain);
  const [words, edges, counts]: [string[], number[], number[]] = [[], [0], [0]];
  let end = -1;
  for (const { 0: whole, 1: character, 2: apostrophe, 3: word, index } of bare.matchAll(WORD)) {
    // The "t" of "can't" is half a word.
    const share = character ? shareOfWord(character) : apostrophe && index === end ? 0.5 : 1;
    edges.push(edges[words.length] + (character ?? word).length);
    counts.push(counts[words.length] + share);
    words.push(character ?? word);
    end = index + whole.length;
  }
  return { letters: words.join(""), edges, counts };
}

/** The texts, one after another. */
export function joinLetters(texts: readonly Letters[]): Letters {
  const [edges, counts] = [[0], [0]];
  for (const text of texts) {
    const [edge, count] = [edges[edges.length - 1], counts[counts.length - 1]];
    for (let at = 1; at < text.edges.length; at++) {
      edges.push(edge + text.edges[at]);
      counts.push(count + text.counts[at]);
    }
  }
  return { letters: texts.map(({ letters }) => letters).join(""), edges, counts };
}

export function wordCount({ counts }: Letters): number {
  return counts[counts.length - 1];
}

/** No longer phrase is looked for, which keeps a search linear in the text. */
export const MOST_EDGES = 40;

/** A phrase, and the edges of the text that it stands between. */
export interface Occurrence {
  phrase: string;
  from: number;
  to: number;
}

export type PhraseSearch = (text: Letters) => Iterable<Occurrence>;

/** Finds bare phrases as whole words: in the text's order, and at each word the longest first. */
export function phraseSearch(phrases: ReadonlySet<string>): PhraseSearch {
  const lengthsByInitial = new Map<string, Set<number>>();
  for (const phrase of phrases) {
    const lengths = lengthsByInitial.get(phrase[0]) ?? new Set<number>();
    lengthsByInitial.set(phrase[0], lengths.add(phrase.length));
  }
  return function* ({ letters, edges }) {
    for (let from = 0; from < edges.length - 1; from++) {
      const start = edges[from];
      const lengths = lengthsByInitial.get(letters[start]);
      for (let to = Math.min(from + MOST_EDGES, edges.length - 1); lengths && to > from; to--) {
        if (!lengths.has(edges[to] - start)) continue;
        const phrase = letters.slice(start, edges[to]);
        if (phrases.has(phrase)) yield { phrase, from, to };
      }
    }
  };
}
