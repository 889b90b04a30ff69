/** The name in an answer to a question that asked for one. It may have been given as a sentence. */
import { isInTitleCase, withNameCapitals } from "./capitals.ts";
import { saysNothing, showsSentence } from "./shapes.ts";
import { unquoted, wholeSentencesOf, withoutFullStop } from "./wording.ts";

const LONGEST_ANSWER = 400;
const PERSON_WORDS = 4;
const NAME_WORDS = 6;

const GREETING = /^(?:hi|hello|hey)(?: there)?(?:[,.!]+ ?| (?=i['’ ]?a?m |my ))/i;
const PERSON_LEAD = new RegExp(
  `^(?:${
    [
      "(?:my|the) (?:full )?name(?: is|['’]s)",
      "i['’]?m(?: called)?|i am|this is|it['’]s|(?:you can |just )?call me",
      "ich (?:bin|heiße)|me llamo|soy|je m['’]appelle|mi chiamo",
    ].join("|")
  }) `,
  "i",
);
const AFTER_PERSON = /[,;!(]| [-–—] | (?:from|of|at|but|here(?=[.!]?$)|and (?:[Ii]|we|my))\b/;

/** It goes by case, since "We Are Social" and "Call It Done" are names. */
const NAME_LEAD = new RegExp(
  [
    String.raw`^(?:\S+ ){1,6}?(?:calls? (?:it|this|her|him|them|(?:my|our) \S+)|knows? it as)`,
    String.raw`^(?:\S+ ){1,6}?(?:is|are|am|be) (?:called|named|known as)`,
    String.raw`^(?:\S+ ){1,6}?(?:trad(?:es?|ing) as|go(?:es)? by|name (?:is|would be))`,
    String.raw`^(?:\S+ ){0,3}?(?:heißt|heißen|[Ss]e llama|s['’]appelle|[Ss]i chiama)`,
    "^[Cc]all (?:it|her|him|them)",
    "^(?:[Ii]t['’]?s|[Ww]e['’]re) (?:called|known as)",
    // These may lead to anything, so a capital must follow, unless none was typed at all.
    String.raw`^(?:(?:We|It|She|He)(?:['’]re|['’]s| are| is)|I run|I own)(?= (?:the )?\p{Lu})`,
    String
      .raw`^(?:My|Our|The) (?:company|business|firm|method|way of working) is(?= (?:the )?\p{Lu})`,
    "^(?:we['’]re|we are|it['’]s|i run|(?:my|our) (?:company|business) is)(?! an? | just | my | not )",
  ].map((lead) => `${lead}[:,]? `).join("|"),
  "u",
);
const AFTER_NAME =
  /,? (?:and|but) (?:[Ii]|we|it)(?:['’]\p{L}+)? \p{Ll}|,? (?:because|based in) |, (?:which|an?) /u;
/** How a sentence that gives a name starts in some other languages. */
const FOREIGN_LEAD =
  /^(?:[Ii]ch|[Ww]ir|[Mm]eine?|[Uu]nsere?|[Jj]e|[Nn]ous|[Mm][ei]|[Ss]e|[Ss]omos|[Ll]o|[Ii]k) \p{Ll}/u;

function firstSentenceOf(answer: string): string {
  return wholeSentencesOf(answer.slice(0, LONGEST_ANSWER).replace(GREETING, ""))[0].trim();
}

function bare(text: string): string {
  return unquoted(withoutFullStop(unquoted(text.trim())));
}

function ifName(text: string, mostWords: number): string | undefined {
  const isName = isInTitleCase(text) ||
    (text.split(" ").length <= mostWords && !showsSentence(text) && !FOREIGN_LEAD.test(text));
  return text && isName && !saysNothing(text) ? withNameCapitals(text) : undefined;
}

/** "Sam", from "Hi, I'm Sam from Acme Ltd". Nothing if what is left may not be a name. */
export function personIn(answer: string): string | undefined {
  const [name] = firstSentenceOf(answer).replace(PERSON_LEAD, "").split(AFTER_PERSON);
  return ifName(bare(name), PERSON_WORDS);
}

/** "Acme", from "We're called Acme and we're in Leeds". Nothing if there are no such words to cut. */
export function nameWithin(answer: string): string | undefined {
  const sentence = firstSentenceOf(answer);
  const [name] = sentence.replace(NAME_LEAD, "").split(AFTER_NAME);
  const isCut = NAME_LEAD.test(sentence) || (name !== sentence && isInTitleCase(name));
  return isCut ? ifName(bare(name), NAME_WORDS) : undefined;
}

/** The name of a business, a method or the like. Nothing if the answer is some other sentence. */
export function nameIn(answer: string): string | undefined {
  return nameWithin(answer) ?? ifName(bare(answer.slice(0, LONGEST_ANSWER)), NAME_WORDS);
}
