import { fold } from "./clean.ts";
import { wordsOf } from "./words.ts";

const FILLER = new Set(
  ("a an and are at be by for from has have in is it its much of on or so that the their them " +
    "they to too very with").split(" "),
);

/** Enough to tell what an answer is about. */
const READ_CHARACTERS = 2000;

/** The telling words of a text, without their English endings. */
export function stemsOf(text: string): Set<string> {
  const words = wordsOf(
    fold(text.slice(0, READ_CHARACTERS)).replace(/'s\b/g, "").replace(/[\p{P}\p{S}]/gu, " "),
  );
  return new Set(
    words.filter((word) => !FILLER.has(word))
      .map((word) => word.replace(/(?<=\p{L}{3})(?:ing|ed|es|e|s)$/u, "")),
  );
}
