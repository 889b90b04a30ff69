/** Whether a text has a number in words, in one of the commoner languages other than English. */
import { toCardinal as german } from "n2words/de-DE";
import { toCardinal as spanish } from "n2words/es-ES";
import { toCardinal as french } from "n2words/fr-FR";
import { toCardinal as italian } from "n2words/it-IT";
import { toCardinal as dutch } from "n2words/nl-NL";
import { toCardinal as portuguese } from "n2words/pt-PT";
import { normalized } from "./clean.ts";
import { spacedWords } from "./tokens.ts";

const SPELLERS: readonly ((amount: number) => string)[] = [
  german,
  spanish,
  french,
  italian,
  dutch,
  portuguese,
];
/** Numbers in those languages, but far more often English words. */
const ENGLISH_TOO = new Set([" once ", " due ", " cent ", " elf ", " sept ", " seize "]);
const LARGEST = 1e9;

/** People often leave out the accents. */
function plainWords(text: string): string {
  return spacedWords(normalized(text, "NFD").replace(/\p{M}+/gu, ""));
}

function spellings(amount: number): string[] {
  const hundreds = amount / 100;
  // "Achtzehnhundert" is as usual as "tausendachthundert".
  const inHundreds = Number.isInteger(hundreds) && hundreds > 10 && hundreds < 100
    ? [`${german(hundreds)}hundert`, `${dutch(hundreds)}honderd`, `${french(hundreds)} cents`]
    : [];
  return [...SPELLERS.map((spell) => spell(amount)), ...inHundreds].map(plainWords)
    .filter((spelled) => !ENGLISH_TOO.has(spelled));
}

export function spelledNumbersIn(text: string): (amount: number) => boolean {
  const words = plainWords(text);
  const has = (whole: number): boolean => spellings(whole).some((each) => words.includes(each));
  return (amount) => {
    if (amount > LARGEST) return false;
    // A price is said in two parts, as in "un euro cinquante".
    const cents = Math.round(amount % 1 * 100);
    return has(Math.floor(amount)) && (cents === 0 || has(cents));
  };
}
