/** A text as its bare letters, so that case, accents, spacing and punctuation make no difference. */
import { normalized } from "./clean.ts";
import { matchesOf } from "./patterns.ts";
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

const SHORTEST_CONTRACTED = "I AM".length;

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

function plainCapitals(text: string): string {
  if (!/[^\0-\x7f]/.test(text)) return text.toUpperCase();
  const shown = text.replace(/\p{Cf}/gu, "").replace(HEAPED_MARKS, "").replaceAll("ʼ", "'");
  return normalized(shown, "NFKD").toLowerCase().toUpperCase().replace(OPTIONAL_MARKS, "")
    .normalize("NFC");
}

const NO_LETTERS: Letters = { letters: "", edges: [0], counts: [0] };

export function lettersOf(text: string): Letters {
  if (!/[^\s\p{P}]/u.test(text)) return NO_LETTERS;
  const plain = plainCapitals(text);
  const bare = plain.length < SHORTEST_CONTRACTED
    ? plain
    : CONTRACTIONS.reduce((all, [long, short]) => all.replace(long, short), plain);
  const [words, edges, counts]: [string[], number[], number[]] = [[], [0], [0]];
  let end = -1;
  for (const { 0: whole, 1: character, 2: apostrophe, 3: word, index } of matchesOf(bare, WORD)) {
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

const [STARTS_ONE, IS_ONE] = [1, 2];
const MOST_SIEVE_BITS = 22;

function hashOn(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x9e3779b1) + 1 | 0;
}

/** Finds bare phrases as whole words: in the text's order, and at each word the longest first. */
export function phraseSearch(phrases: ReadonlySet<string>): PhraseSearch {
  let [size, longest] = [1, 0];
  for (const { length } of phrases) [size, longest] = [size + length, Math.max(longest, length)];
  // By hash, which letters may start a phrase or be one. It spares all but a few real look-ups.
  const shift = Math.max(Math.clz32(size * 4), 32 - MOST_SIEVE_BITS);
  const sieve = new Uint8Array(2 ** (32 - shift));
  for (const phrase of phrases) {
    let hash = 0;
    for (let at = 0; at < phrase.length; at++) {
      hash = hashOn(hash, phrase.charCodeAt(at));
      sieve[hash >>> shift] |= STARTS_ONE;
    }
    sieve[hash >>> shift] |= IS_ONE;
  }
  return function* ({ letters, edges }) {
    const ends: number[] = [];
    for (let from = 0; from < edges.length - 1; from++) {
      const [start, last] = [edges[from], Math.min(from + MOST_EDGES, edges.length - 1)];
      for (let to = from + 1, at = start, hash = 0; to <= last; to++) {
        if (edges[to] - start > longest) break;
        while (at < edges[to]) hash = hashOn(hash, letters.charCodeAt(at++));
        if (!sieve[hash >>> shift]) break;
        if (sieve[hash >>> shift] & IS_ONE) ends.push(to);
      }
      for (let to = ends.pop(); to !== undefined; to = ends.pop()) {
        const phrase = letters.slice(start, edges[to]);
        if (phrases.has(phrase)) yield { phrase, from, to };
      }
    }
  };
}
