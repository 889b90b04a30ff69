import { fold } from "../../base/text/clean.ts";

const NUMBER_WORDS = "zero one two three four five six seven eight nine ten".split(" ");
const NUMBER = String.raw`-?\d+(?:[.,]\d+)?`;
const FILLER =
  "i'd|i'll|i would|i|say|give|rate|call|think|guess|make|let's|it's|it is|it|this|that|about|around|maybe|probably|definitely|a|an|solid|strong|rating|score|is|now|please|thanks|thank you|ok|okay|hmm|um|for me";
const FILLER_WORD = new RegExp(String.raw`(?<![\w'])(?:${FILLER}|stars?|points?)(?![\w'])`, "g");
const RANGE = new RegExp(String.raw`^${NUMBER}\s*(?:or|to|-)\s*${NUMBER}$`);
const SCORE = new RegExp(String.raw`^(${NUMBER})\s*(?:(?:/|out of|of)\s*(\d+)|[★⭐])?$`);
const LONGEST_RATING = 80;

/** Arabic, Persian and Devanagari digits. Folding has already dealt with full-width ones. */
function asciiDigits(text: string): string {
  return text.replace(/[٠-٩۰-۹०-९]/g, (digit) => {
    const code = digit.charCodeAt(0);
    return String(code - (code >= 0x966 ? 0x966 : code & ~0xf));
  });
}

function numberPart(text: string): string {
  return asciiDigits(fold(text))
    .replace(/[\ufe0f\u20e3]/gu, "")
    .replace(/[−–]/g, "-")
    .replace(
      /[a-z]+/g,
      (word) => NUMBER_WORDS.includes(word) ? `${NUMBER_WORDS.indexOf(word)}` : word,
    )
    .replace(FILLER_WORD, " ")
    .replace(/^[\s.,:!…。]+|(?<![\s.,!?…。])[\s.,!?…。]+$/g, "");
}

/**
 * Reads a message that is nothing but a rating. A number that is no rating from 0 to 5 is
 * `off_scale`. Other scales are converted, and fractions round down.
 */
export function readRating(text: string): number | "off_scale" | undefined {
  if (text.trim().length > LONGEST_RATING) return undefined;
  const bare = numberPart(text);
  if (/^[★⭐🌟☆ ]+$/u.test(bare)) {
    const stars = bare.match(/[★⭐🌟]/gu)?.length ?? 0;
    return stars <= 5 ? stars : "off_scale";
  }
  if (RANGE.test(bare)) return "off_scale";
  const match = bare.match(SCORE);
  if (!match) return undefined;
  const [score, scale] = [Number(match[1].replace(",", ".")), Number(match[2] ?? 5)];
  const onScale = !match[1].startsWith("-") && scale > 0 && score <= scale;
  return onScale ? Math.floor(score * 5 / scale) : "off_scale";
}
