/** The name in an answer to a question that asked for one. It may have been given as a sentence. */
import { isInTitleCase, withNameCapitals } from "./capitals.ts";
import { saysNothing, showsSentence } from "./shapes.ts";
import { unquoted, wholeSentencesOf, withoutFullStop } from "./wording.ts";

const LONGEST_ANSWER = 400;
const PERSON_WORDS = 4;
const NAME_WORDS = 6;

const GREETING =
  /^(?:hi(?:ya)?|hello|hey|g['’]?day|hola|sure|ok(?:ay)?|well|good (?:morning|afternoon|evening))(?: there)?(?:[,.!]+ ?| (?=i['’ ]?a?m |my |it['’]?s |this is ))/i;
const PERSON_LEAD = new RegExp(
  `^(?:${
    [
      "(?:my |the )?(?:full )?name(?: is|['’]?s|:)",
      "i['’]?m(?: called)?|i am|this is|it['’]?s|myself|(?:you can |just |please )?call me",
      "ich (?:bin|heiße)|me llamo|soy|je m['’]appelle|mi chiamo",
    ].join("|")
  }) `,
  "i",
);
const AFTER_PERSON =
  /[;!(]|,(?! [JS]r\b)| [-–—] | (?:from|of|at|but|here(?=[.!,]|$)|(?:you can |just )?call me|and (?:[Ii]|we|my|you|everyone))\b/;

/** It goes by case, since "We Are Social" and "Call It Done" are names. */
const NAME_LEAD = new RegExp(
  [
    String
      .raw`^(?:\S+ ){1,6}?(?:call(?:s|ed)? (?:it|this|her|him|them|(?:my|our) \S+)|knows? it as)`,
    String.raw`^(?:\S+ ){1,6}?(?:is|are|am|be) (?:called|named|known as)`,
    String.raw`^(?:\S+ ){1,6}?(?:trad(?:es?|ing) as|go(?:es)? by|name (?:is|would be))`,
    String.raw`^(?:\S+ ){0,3}?(?:heißt|heißen|[Ss]e llama|s['’]appelle|[Ss]i chiama)`,
    "^[Cc]all (?:it|her|him|them)",
    "^(?:[Ll]et['’]?s|I['’](?:d|ll)) (?:go with|say)",
    String.raw`^(?:(?:How|What) about|Maybe|Perhaps|Probably)(?= \p{Lu})`,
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
  /,? (?:and|but) (?:[Ii]|we|it)(?:['’]\p{L}+)? \p{Ll}|,? (?:because|based in) |, (?:which|an?|we|I) /u;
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

/** What is left of an answer without the words around the name. It may be no name. */
export interface Cut {
  name: string;
  /** Words such as "I'm" or "we call it" came before it. */
  hasLead: boolean;
}

export function cutToPerson(answer: string): Cut {
  const sentence = firstSentenceOf(answer);
  const [name] = sentence.replace(PERSON_LEAD, "").split(AFTER_PERSON);
  return { name: bare(name), hasLead: PERSON_LEAD.test(sentence) || /^\S+ here\b/.test(sentence) };
}

/** Nothing if there are no such words to cut. */
export function cutToName(answer: string): Cut | undefined {
  const sentence = firstSentenceOf(answer);
  const [name] = sentence.replace(NAME_LEAD, "").split(AFTER_NAME);
  const hasLead = NAME_LEAD.test(sentence);
  if (hasLead) return { name: bare(name.replace(/[?!]+$/, "")), hasLead };
  return name !== sentence && isInTitleCase(name) ? { name: bare(name), hasLead } : undefined;
}

/** "Sam", from "Hi, I'm Sam from Acme Ltd". Nothing if what is left may not be a name. */
export function personIn(answer: string): string | undefined {
  return ifName(cutToPerson(answer).name, PERSON_WORDS);
}

/** "Acme", from "We're called Acme and we're in Leeds". Nothing if there are no such words to cut. */
export function nameWithin(answer: string): string | undefined {
  const cut = cutToName(answer);
  return cut && ifName(cut.name, NAME_WORDS);
}

/** The name of a business, a method or the like. Nothing if the answer is some other sentence. */
export function nameIn(answer: string): string | undefined {
  return nameWithin(answer) ?? ifName(bare(answer.slice(0, LONGEST_ANSWER)), NAME_WORDS);
}
