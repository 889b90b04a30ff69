import { fold } from "../../base/text/clean.ts";
import { tokensOf } from "../../base/text/tokens.ts";

/** Contractions, with or without their apostrophe, and the short forms of typing on a phone. */
const SPELLED_OUT: readonly [RegExp, string][] = [
  [/\b(?:can'?t|cannot)\b/g, "can not"],
  [/\bwon'?t\b/g, "will not"],
  [/\b(do|does|did|is|are|was|were|have|has|had|would|could|should|ai)n'?t\b/g, "$1 not"],
  [/\bi'?m\b/g, "i am"],
  [/\b(i|you|they|we)'?ve\b/g, "$1 have"],
  [/\b(you|they)'?re\b|\b(we)'re\b/g, "$1$2 are"],
  [/\b(that|what|there|where|here|who|how)'?s\b|\b(it|he|she)'s\b/g, "$1$2 is"],
  [/\blet'?s\b/g, "let us"],
  [/'ll\b/g, " will"],
  [/'d\b/g, " would"],
  [/'s\b/g, ""],
  [/\b(?:idk|dunno)\b/g, "i do not know"],
  [/\bu\b/g, "you"],
  [/\bur\b/g, "your"],
  [/\bpl[sz]\b/g, "please"],
  [/\blemme\b/g, "let me"],
  [/\bgimme\b/g, "give me"],
  [/(\p{L})\1{2,}/gu, "$1"],
];

/** A text's words in lower case, with "don't", "dont" and "do not" all alike. */
export function plainWords(text: string): string[] {
  const spelled = SPELLED_OUT.reduce((all, [form, words]) => all.replace(form, words), fold(text));
  return tokensOf(spelled).map(({ word }) => word);
}
