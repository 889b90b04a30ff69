/** Finds the figures and names in a model's text that the user never gave. */
import { fold } from "../text/clean.ts";

const UNITS =
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
    .split(" ");
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const SCALES: Record<string, number> = {
  hundred: 100,
  k: 1e3,
  thousand: 1e3,
  m: 1e6,
  million: 1e6,
};
const FIGURE = new RegExp(
  String.raw`(\p{Nd}+(?:[.,]\p{Nd}+)*|\b(?:${TENS.join("|")})(?:[- ](?:${
    UNITS.slice(1, 10).join("|")
  }))?\b|\b(?:${UNITS.join("|")}|a(?= hundred| thousand| million))\b)(?: ?(${
    Object.keys(SCALES).join("|")
  })\b)?`,
  "gu",
);
/** Capitalised in English without being anyone's name. */
const NOT_NAMES = /^(?:i|(?:mon|tues|wednes|thurs|fri|satur|sun)days?)$/;

function amountOf(digits: string): number | string {
  if (digits === "a") return 1;
  if (/^[a-z]/.test(digits)) {
    return digits.split(/[- ]/)
      .reduce(
        (sum, word) =>
          sum + (TENS.includes(word) ? (TENS.indexOf(word) + 2) * 10 : UNITS.indexOf(word)),
        0,
      );
  }
  const amount = Number(digits.replace(/[.,](?=\d{3}(?!\d))/g, "").replace(",", "."));
  return Number.isNaN(amount) ? digits : amount;
}

/** Each figure as written, with its amount, so that "5k", "5,000" and "five thousand" agree. */
function figuresIn(text: string): { written: string; amount: number | string }[] {
  return Array.from(fold(text).matchAll(FIGURE), ([written, digits, scale]) => {
    const amount = amountOf(digits);
    return { written, amount: typeof amount === "number" ? amount * (SCALES[scale] ?? 1) : amount };
  });
}

function wordsIn(text: string): string[] {
  return text.match(/\p{L}[\p{L}\p{M}]*/gu) ?? [];
}

/** Capitalised words that do not start a sentence, a line, a quotation or a list item's text. */
function namesIn(text: string): string[] {
  return text.split(/[.!?:;\n"“(—–]| - /).flatMap((clause) => wordsIn(clause).slice(1))
    .filter((word) => /^\p{Lu}/u.test(word) && !NOT_NAMES.test(fold(word)));
}

/**
 * `names` says where to look for names: in capitalised words, in every word (the text is a name),
 * or nowhere (the text is a coined title, so its capitals mean nothing).
 */
export function inventedFacts(
  text: string,
  evidence: string,
  names: "capitalised" | "all" | "none" = "capitalised",
): string[] {
  // "One" is more often a pronoun than a figure.
  const figures = figuresIn(text).filter(({ written }) => written !== "one");
  const candidates = { capitalised: namesIn, all: wordsIn, none: (): string[] => [] }[names](text);
  const given = new Set(figures.length > 0 ? figuresIn(evidence).map(({ amount }) => amount) : []);
  const known = candidates.length > 0 ? fold(evidence) : "";
  const isKnown = (word: string): boolean => {
    const stem = fold(word).replace(/(?<=...)s$/, "");
    // Scripts without capitals are mostly without spaces too, so a word may sit inside another.
    return /^\p{Lo}/u.test(word)
      ? known.includes(stem)
      : new RegExp(`(?<!\\p{L})${stem}(?:e?s)?(?!\\p{LC})`, "u").test(known);
  };
  return [
    ...figures.filter(({ amount }) => !given.has(amount)).map(({ written }) => written),
    ...candidates.filter((word) => !isKnown(word)),
  ];
}
