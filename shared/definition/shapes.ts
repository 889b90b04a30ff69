/**
 * Guesses at an answer's shape, from English words. Any of them can be wrong, so they only choose
 * between wordings that are both correct.
 */
import { fold } from "../base/text/clean.ts";
import { anyOf } from "../base/text/patterns.ts";
import { wordsOf } from "../base/text/words.ts";
import { wholeSentencesOf } from "./wording.ts";

/** An answer's opening gives its shape away, and reading no further bounds the work. */
const OPENING_CHARACTERS = 300;
const HEADLINE_WORDS = 10;
/** So many words with a full stop are seldom a fragment. */
const SENTENCE_WORDS = 10;

const ADVERB = `(?:(?:(?:last|this|in|since) \\S+|${
  anyOf("mostly mainly usually often typically generally basically really just always now today")
}),? )?`;
const SUBJECT = anyOf(`i im ive we they theyre he she it you there nobody that's thats what's`);
const AUXILIARY = anyOf(`is are was were am has have had does did will would can cannot could should
  must [a-z]+n't dont doesnt cant wont isnt arent`);
/** After one of these, a verb may belong to a clause within a fragment. */
const JOINER = anyOf(`who whose that which where when what why how whether if so because before
  after until to not without sure i we they you`);
const VERB = anyOf(`comes? came wants? gets? got hires? asks? calls? needs? tells? says? ends?
  leaves? books? brings? sends? loves? knows? finds? relies rely uses? helps? works? lies means?
  includes? tends? won gave made makes? saved? named called`);
const CLIENTS = anyOf("clients? customers? people");

const OPENS_WITH_SUBJECT = new RegExp(`^${ADVERB}${SUBJECT}(?:'[a-z]+)?(?: |$)`);
const HAS_MAIN_VERB = new RegExp(
  `^(?:(?!${JOINER} )\\S+ )+(?:${AUXILIARY}|decides|pays|hires|wants)\\b(?!-)|^what .* is `,
);

const SPEAKS_FOR_ITSELF = new RegExp(
  [
    `^${ADVERB}(?:i|im|ive|we)(?:'[a-z]+)? `,
    `^${ADVERB}(?:(?:most|all|many) of )?(?:my|our) (?:(?!${JOINER} )[^\\s,]+ ){1,4}(?:${AUXILIARY}|${VERB}) `,
    `^${ADVERB}(?:most |the )?${CLIENTS} ${ADVERB}(?:are|${VERB}) `,
    `^(?:what|where|the \\S+(?: \\S+){0,4}) (?:i|i'm|we|we're|me|us|my|our)(?: \\S+){0,5} (?:is|are) `,
    ` (?:is|are) (?:(?:what|where|who) (?:i|we)|my|our)\\b`,
  ].join("|"),
);
/** "I'd say the owner" needs its question. */
const HEDGE = /^i(?:'d| would)? (?:say|think|guess|suppose|reckon)\b/;
const POINTS_BACK = /^(?:it|its|that|this|these|those|he|she)\b/;
const THIRD_PERSON = /\b(?:they|them|their|he|him|his|she|her)\b/;
const SOMEONE = /\b(?:\p{L}{3,}[^s\s']s|people|staff|women|men|children|owner|client|customer)\b/u;

const FEAR = /\b(?:fear|afraid|scared|worr|dread|hate|think|assum|expect|believ)|(?:n'?t|not) want/;
const DENIAL =
  /^(?:by|with|while) |n't\b|\b(?:no|not|nobody|nothing|never|without|dont|wont|keep\w*|still|the same)\b/;

const NEGATIVE = /\b(?:no|nope|none|nothing|not|(?:do|ca|have)n'?t|n\/a)\b/;
const SAYS_NOTHING = new RegExp(
  `^(?:${
    anyOf(`no nope none nothing not n/a yet really like that so far at the moment sorry i
      (?:do|ca|have)n'?t have got name for it
      any anything a one third another comes springs to mind think of know sure`)
  }\\b[ ,.!…]*)+$`,
);

function openingOf(text: string): string {
  const [first] = wholeSentencesOf(text.slice(0, OPENING_CHARACTERS));
  // "IT support" has no pronoun.
  return fold(first.replace(/\bIT\b/g, "tech"));
}

function isOneSentence(text: string): boolean {
  return wholeSentencesOf(text).length === 1;
}

/** False for a fragment, and for many a sentence too: "Receipts pile up". */
export function showsSentence(text: string): boolean {
  const opening = openingOf(text);
  return !isOneSentence(text) || opening.endsWith("?") ||
    (opening.endsWith(".") && wordsOf(opening).length >= SENTENCE_WORDS) ||
    [OPENS_WITH_SUBJECT, HAS_MAIN_VERB, SPEAKS_FOR_ITSELF].some((sign) => sign.test(opening));
}

function hasLoosePronoun(opening: string): boolean {
  const at = opening.search(THIRD_PERSON);
  return POINTS_BACK.test(opening) || (at >= 0 && !SOMEONE.test(opening.slice(0, at)));
}

/** Whether it needs nothing before it: "I'm best at…", "Clients come to me for…". */
export function standsAlone(text: string): boolean {
  const opening = openingOf(text);
  return SPEAKS_FOR_ITSELF.test(opening) && !HEDGE.test(opening) && !hasLoosePronoun(opening);
}

/** Whether it can be the first thing that is read. */
export function suitsHeadline(text: string): boolean {
  const opening = openingOf(text);
  return isOneSentence(text) && wordsOf(text).length <= HEADLINE_WORDS &&
    !HEDGE.test(opening) && !hasLoosePronoun(opening);
}

/** "They don't have to hire", but not the fear itself: "They worry that it won't last". */
export function isDenial(text: string): boolean {
  const words = fold(text.slice(0, OPENING_CHARACTERS));
  const fearEnds = words.search(FEAR) < 0 ? 0 : words.search(/\bbut\b|\. |$/);
  return DENIAL.test(words.slice(fearEnds));
}

/** "No, nothing like that yet", but not "No time" or "No complaints in ten years". */
export function saysNothing(text: string): boolean {
  if (text.length > OPENING_CHARACTERS) return false;
  return NEGATIVE.test(fold(text)) && SAYS_NOTHING.test(fold(text));
}

/** "Founder", "a senior partner", "head of sales". */
export function isJobTitle(text: string): boolean {
  return !showsSentence(text) &&
    /^(?:(?:the|an?) )?(?:(?:[\p{L}-]+ (?:and |& )?){0,2}(?:[\p{L}-]{2,}(?:er|or|ist|ant|ent|ian|ive)|c[a-z]o|md|boss|chef|chair|coach|lead|principal)|(?:head|director) of \p{L}+)\.?$/u
      .test(openingOf(text));
}
