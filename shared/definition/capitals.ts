/** Gives and takes capitals, only where that is sure to be right. */
import { anyOf } from "../base/text/patterns.ts";
import { capitalised, wholeSentencesOf } from "./wording.ts";

const SMALL_WORDS = anyOf(`a an the and or but of for to in on at by with without from de del da di
  la le van von der den bin al`);
const SMALL_WORD = new RegExp(`^${SMALL_WORDS}$`, "i");

/** Words that often open an answer, and are no one's name. */
const PLAIN_WORD = new RegExp(
  `^(?:${SMALL_WORDS}|${
    anyOf(`my our their his her its no not never all any anyone some someone every each more less
      fewer most mostly mainly usually how what one two three four five six seven eight nine ten
      twenty half over better bigger lower higher faster good small large big busy calm clean clear
      steady fair full free late lost missed slow poor low high long empty happy healthy local
      independent private personal online digital legal financial commercial residential
      business(?:es)? famil(?:y|ies) people parents owners? founders? managers? clients customers
      staff teachers landlords cash money time sleep peace profits? sales tax payroll careers?
      design web garden dog wedding food health fitness software interior property advice`)
  }|\\p{L}{3,}(?:ing|tions?|ments?|ness|ancy|ity|ists|graphy|therapy))$`,
  "iu",
);
const PLACE_IN_ING = /^(?:Reading|Ealing|Stirling|Woking|Worthing|Kettering|Beijing|Wyoming)$/;
/** Its nouns keep their capitals, and it has borrowed "Marketing" and "Coaching". */
const GERMAN = /\s(?:für|und|der|das|mit|von|nach|bei|im|zum?|zur)\s/;
/** Elsewhere "i" is a word of its own. */
const ENGLISH = /\b(?:the|and|my|of|to|for|with|they|them|that|it|is|at|i['’][mdvl])/i;
const ALWAYS_CAPITAL = new RegExp(
  String.raw`(?<=^|[\s(“"])${
    anyOf(`i(?=['’][mdvl]|\\s) (?:mon|tues|wednes|thurs|fri|satur|sun)days? january february april
      june july september october november december christmas`)
  }\b`,
  "g",
);

function isCapitalised(word: string): boolean {
  return !/^\p{Ll}+(?:$|[^\p{Lu}\p{Ll}])/u.test(word);
}

/** "Built to Last", "Keel & Compass". */
export function isInTitleCase(text: string): boolean {
  return text.split(" ").every((word) => isCapitalised(word) || SMALL_WORD.test(word));
}

/** A name that was typed with no capital at all gets them. A web address does not. */
export function withNameCapitals(name: string): string {
  if (/\p{Lu}|\p{L}\.\p{L}/u.test(name)) return name;
  return name.split(" ").map((word, at) =>
    at > 0 && SMALL_WORD.test(word) ? word : word.replace(/(?<=^|-|^o['’])\p{Ll}/gu, capitalised)
  ).join(" ");
}

/** The capitals that English has anywhere in a sentence: "I", "Sunday". */
export function withFixedCapitals(text: string): string {
  const isEnglish = ENGLISH.test(text);
  return text.replace(
    ALWAYS_CAPITAL,
    (word) => word === "i" && !isEnglish ? word : capitalised(word),
  );
}

export function withSentenceCapitals(text: string): string {
  return wholeSentencesOf(withFixedCapitals(text))
    .map((sentence) => sentence.replace(/[^"'“‘(¿¡]+/, capitalised)).join("");
}

/** The text as it is written after a colon. Nothing if its first word may or may not be a name. */
export function afterColon(text: string, names: ReadonlySet<string>): string | undefined {
  const [first, second = ""] = text.split(" ");
  const [word] = first.match(/^(?:A$|\p{Lu}\p{Ll}+(?![\p{L}\p{N}]))/u) ?? [];
  if (!word || (second && isInTitleCase(text))) return text;
  const lowered = word.toLowerCase() + text.slice(word.length);
  if (SMALL_WORD.test(word)) return GERMAN.test(text) ? undefined : lowered;
  if (names.has(word)) return text;
  const isPlain = PLAIN_WORD.test(word) && !PLACE_IN_ING.test(word) && !GERMAN.test(text);
  return isPlain && !/^\p{Lu}\p{Ll}/u.test(second) ? lowered : undefined;
}
