/** Finds the figures and currencies in a text that its sources never gave. */
import { matchesOf } from "./patterns.ts";
import { spelledNumbersIn } from "./spelled_numbers.ts";

const UNITS =
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
    .split(" ");
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const SCALES: Record<string, number> = {
  hundred: 100,
  k: 1e3,
  grand: 1e3,
  thousand: 1e3,
  m: 1e6,
  million: 1e6,
};
/** A sign, and the words that mean the same. A percentage is checked as a currency is. */
const SIGNS: Record<string, string> = {
  "£": "pounds?|quid|gbp",
  "$": "dollars?|dólares|bucks|pesos|usd",
  "€": "euros?|eur",
  "¥": "yen|yuan|円|元",
  "%": "per ?cento?|por ci?ento|pro[cz]ent|pour cent",
};

const SIGN = String.raw`\p{Sc}|[%％]|(?<!\p{LC})(?:${Object.values(SIGNS).join("|")})(?!\p{LC})`;
const DIGITS = String.raw`(?<![\p{LC}\p{Nd}])\p{Nd}{1,15}(?:[.,]\p{Nd}{1,6}| \d{3}(?!\d)){0,4}`;
const WORDS = String.raw`(?<!\p{L})(?:(?:${TENS.join("|")})(?:[- ](?:${
  UNITS.slice(1, 10).join("|")
}))?|${UNITS.join("|")}|a(?= (?:hundred|grand|thousand|million)))(?!\p{L})`;
const FIGURE = new RegExp(
  String.raw`(?<lead>\p{Sc} ?)?(?<number>${DIGITS}|${WORDS})` +
    String.raw`(?: ?(?<scale>${Object.keys(SCALES).join("|")})(?!\p{L}))?` +
    String.raw`(?: ?(?<trail>${SIGN})(?! ?\d))?`,
  "giu",
);
const ANY_SIGN = new RegExp(SIGN, "giu");
const SIGN_WORDS = Object.entries(SIGNS)
  .map(([sign, words]) => [sign, new RegExp(`^(?:${words})$`, "iu")] as const);
/** What a figure counts, as in "18 months". A shorter word is seldom a noun. */
const COUNTED = /^[ -]\p{LC}{4,30}/u;

/** A figure from the middle of longer sources than that is only marked for its owner to check. */
const READ_AT_EACH_END = 100_000;

interface Figure {
  /** As it stands in the text. */
  written: string;
  /** So that "5k", "5,000" and "five thousand" agree. */
  amount: number | string;
  sign?: string;
}

function signOf(written: string): string {
  const plain = written.trim().normalize("NFKC");
  return SIGN_WORDS.find(([, words]) => words.test(plain))?.[0] ?? plain;
}

function amountOf(written: string): number | string {
  const number = written.normalize("NFKC").toLowerCase();
  if (number === "a") return 1;
  if (/^[a-z]/.test(number)) {
    const worth = (word: string): number =>
      TENS.includes(word) ? (TENS.indexOf(word) + 2) * 10 : UNITS.indexOf(word);
    return number.split(/[- ]/).reduce((sum, word) => sum + worth(word), 0);
  }
  const amount = Number(number.replace(/[., ](?=\d{3}(?!\d))/g, "").replace(",", "."));
  return Number.isNaN(amount) ? number : amount;
}

function figuresIn(text: string): Figure[] {
  return Array.from(matchesOf(text, FIGURE), ({ 0: found, index, groups = {} }) => {
    const { lead, number, scale = "", trail } = groups;
    const amount = amountOf(number);
    const sign = lead ?? trail;
    const after = text.slice(index + found.length, index + found.length + 31);
    return {
      written: sign ? found : found + (after.match(COUNTED)?.[0] ?? ""),
      amount: typeof amount === "number" ? amount * (SCALES[scale.toLowerCase()] ?? 1) : amount,
      sign: sign && signOf(sign),
    };
  });
}

/** A test for whether the sources give a figure's amount, and its currency if it has one. */
function givenIn(whole: string): (figure: Figure) => boolean {
  const sources = whole.length > 2 * READ_AT_EACH_END
    ? `${whole.slice(0, READ_AT_EACH_END)}\n${whole.slice(-READ_AT_EACH_END)}`
    : whole;
  const amounts = new Set(figuresIn(sources).map(({ amount }) => amount));
  const signs = new Set(Array.from(matchesOf(sources, ANY_SIGN), ([sign]) => signOf(sign)));
  let isSpelled: ((amount: number) => boolean) | undefined;
  return ({ amount, sign }) =>
    (sign === undefined || signs.has(sign)) && (amounts.has(amount) ||
      (typeof amount === "number" && (isSpelled ??= spelledNumbersIn(sources))(amount)));
}

/**
 * Returns a function that lists a text's figures that are in no source, each as the text has it.
 * It finds those in digits or in English words. `sources` is read on first need.
 */
export function figureChecker(sources: () => string): (text: string) => string[] {
  let isGiven: ((figure: Figure) => boolean) | undefined;
  return (text) => {
    const unfamiliar = figuresIn(text)
      // "One" is more often a pronoun than a figure.
      .filter(({ written, amount, sign }) => sign || amount !== 1 || !/^one/i.test(written))
      .filter((figure) => !(isGiven ??= givenIn(sources()))(figure));
    return [...new Set(unfamiliar.map(({ written }) => written))];
  };
}
