/** The figures in a text. It shares no code with the agent's marks, so it can catch them. */
import { wordsAndNumbers } from "./matching.ts";

function counting(words: string, first: number, step = 1): [string, number][] {
  return words.split(" ").map((word, index) => [word, first + index * step]);
}

// "One" is left out, as it is as often a pronoun, and so is the Spanish "once".
const NUMBER_WORDS = new Map([
  ...counting("two three four five six seven eight nine ten eleven twelve thirteen", 2),
  ...counting("fourteen fifteen sixteen seventeen eighteen nineteen", 14),
  ...counting("twenty thirty forty fifty sixty seventy eighty ninety", 20, 10),
  ...counting("dos tres cuatro cinco seis siete ocho nueve diez", 2),
]);
const SCALES = new Map([["hundred", 100], ["k", 1e3], ["thousand", 1e3], ["million", 1e6]]);
const CURRENCIES = { "£": /£|\bpounds?\b/i, "$": /\$|\bd[oó]ll?ar/i, "€": /€|\beuros?\b/i };
/** A list's numbering, and "pain 2", count nothing. */
const NUMBERING = /^\s*\d[.)] |\b(?:pains?|payoffs?|steps?) \d\b/gim;

/** So that "25k", "25,000" and "twenty-five thousand" agree. */
export function amountsIn(text: string): string[] {
  const amounts: number[] = [];
  let previous = "";
  for (const word of wordsAndNumbers(text.replace(NUMBERING, "").toLowerCase())) {
    const amount = /^\d/.test(word) ? Number(word) : NUMBER_WORDS.get(word);
    const scale = SCALES.get(word);
    const follows = /^\d/.test(previous) || NUMBER_WORDS.has(previous);
    const addsToTens = follows && previous.endsWith("ty") && NUMBER_WORDS.has(word);
    if (scale && follows) amounts[amounts.length - 1] *= scale;
    else if (scale && word !== "k") amounts.push(scale);
    else if (amount !== undefined && addsToTens) amounts[amounts.length - 1] += amount;
    else if (amount !== undefined) amounts.push(amount);
    previous = word;
  }
  return amounts.map(String);
}

export function currenciesIn(text: string): string[] {
  return Object.entries(CURRENCIES).filter(([, named]) => named.test(text)).map(([sign]) => sign);
}

export function figuresIn(text: string): string[] {
  return [...amountsIn(text), ...currenciesIn(text)];
}
