/** Whether an answer holds a quantity. Besides digits, it knows English and Chinese numbers. */
import { fold } from "../../base/text/clean.ts";
import { anyOf } from "../../base/text/patterns.ts";

function oneOf(patterns: string[], flags = "u"): RegExp {
  return new RegExp(patterns.join("|"), flags);
}

const SEVERAL = anyOf(`two three four five six seven eight nine ten eleven twelve
  (?:thir|four|fif|six|seven|eigh|nine)teen twenty thirty forty fifty sixty seventy eighty ninety`);
const NUMBER = String.raw`(?:\d{1,2}|one|${SEVERAL})`;
const SPAN = anyOf(`hour day morning afternoon evening night shift weekend week fortnight month
  quarter season term summer winter year (?:mon|tues|wednes|thurs|fri|satur|sun)day`);
/** What a business counts. After "one", any other word is more often a figure of speech. */
const COUNTED = anyOf(`client customer patient member pupil student tenant employee hire sale order
  job booking contract deal project invoice salary wage shop branch site pound dollar euro`);
const SIZE = "(?:(?:whole|full|entire|good|solid|working|extra|lost|unpaid|big|new|more) ){0,2}";
const RATE = `(?:an?|per|each|every(?: other| single)?) ${SIZE}(?:${SPAN}|${COUNTED})`;

/** Numbers that count nothing: sayings, times of day, dates and names. */
const LOOK_ALIKES = oneOf([
  String.raw`\b(?:no|any|some|every|the|that|this|loved|square)[- ]one\b`,
  String.raw`\b(?:number|no\.|day|square|cloud|catch|covid|page|year)[- ]?${NUMBER}\b`,
  String.raw`#\d+|\b24[/-]7\b|\b(?:9|nine)(?:-to-| to |-)(?:5|five)\b(?! ${SPAN}s)`,
  String.raw`\b(?:1|one)(?:[- ](?:to|on|by|2)[- ]|:)(?:1|one)s?\b|\b\d+(?:st|nd|rd|th)\b`,
  String.raw`\bone (?:\p{L}+ ){1,2}(?:at a time|after (?:another|the other))`,
  String.raw`\b(?:two|2) (?:minds|cents|ways about|left feet)\b|\b(?:two and two|forty winks)\b`,
  String.raw`\b(?:one or two things|a thing or two|ten to one|(?:torn|split|pulled) in two)\b`,
  String.raw`\b(?:no two|two birds|takes two(?= to\b|[,.;]|$)|half (?:of )?the time(?=,? they))`,
  String
    .raw`\ba (?:good |decent )?night's (?:sleep|rest)\b(?! ${RATE})|\ba day (?:doesn't|never)\b`,
  String.raw`\b(?:two|three|four)-(?:way|faced|sided)\b|\b(?:the two of them|four walls)\b`,
  String.raw`\b(?:one|two) steps? (?:forwards?|back|behind|ahead)\b|\bnine (?:yards|lives)\b`,
  String.raw`\b(?:hundred|thousand|million)s?(?: and one| of)? (?:\p{L}+ )?` +
  String.raw`(?:things|reasons|worries|directions|miles|cuts|excuses)\b|\bthanks a million\b`,
  String.raw`\b${NUMBER}(?:[:.]\d\d)? ?(?:[ap]\.?m\b|o'clock|in the morning|at night)`,
  String.raw`\b(?:at|until|till|past) ${NUMBER}(?::\d\d)?(?=[,.;]? (?:and|every|most)\b|[,.;]?$)`,
  String.raw`\b(?:since|in|by|until) (?:19|20)\d\d\b(?! \p{L}+s\b)`,
  String.raw`\b(?:half the (?:battle|story|fun)|half an? (?:mind|chance|life|eye))\b`,
  String.raw`\b(?:(?:other|better) half|think(?:s|ing)? twice|call(?:s|ing)? it a (?:day|night))\b`,
  String
    .raw`\b(?:in|at|on|after|before|for|end of|never|not|without) an? ${SIZE}${SPAN}\b(?! ${RATE})`,
], "gu");

const QUANTITY = oneOf([
  // Not the digit in "B2B".
  String.raw`(?<![a-z\p{N}])\p{N}|\b(?:gbp|usd|eur|chf|rs|kr|r|x)\d`,
  String.raw`\b${SEVERAL}\b|\b(?:dozen|hundred|thousand|million|billion)s?\b`,
  String.raw`\b(?:a|one|few) (?:grand|fiver|tenner|per ?cent)\b(?! (?:plan|idea|scale))`,
  String.raw`\ba couple of (?:grand|${SPAN}s|${COUNTED}s)\b`,
  String.raw`\b(?:a few|several) ${SPAN}s ${RATE}\b`,
  // One of something, unless it is the "one day" on which a thing will happen.
  String.raw`\bone (?:[\p{L}-]+ )?${COUNTED}\b|\bone ${SIZE}hour\b`,
  String.raw`\b(?:an?|one) ${SIZE}${SPAN}(?:'s\b| of\b| lost\b| wasted\b)`,
  String.raw`\b(?:an?|one) (?:(?!lot|bit|little|fortune)[\p{L}']+ ){0,2}` +
  String.raw`(?:${SPAN}|${COUNTED}|${anyOf("van load batch table room")}) ${RATE}\b`,
  String.raw`\b(?:one|once|twice) ${RATE}\b`,
  String.raw`(?:^|\b(?:about|roughly|nearly|almost|over|least|los\p{L}+|wast\p{L}+|spend\p{L}*|` +
  String.raw`(?:costs?|takes?|eats?)(?: them| her| him| up)?) )(?:an?|one) ${SIZE}${SPAN}\b` +
  String.raw`(?!,? (?:they|he|she|it|the|their|when|will|soon)\b)`,
  String.raw`(?:^|\b(?:los\p{L}+|costs?(?: them)?) )every (?:weekend|evening|saturday|sunday)\b`,
  // A share, or a multiple.
  String.raw`\bhalf (?:of|the|their|her|his|its|my|our|your|an?|each|every|as|what)\b`,
  String
    .raw`\b(?:a|one)[- ](?:third|quarter|fifth|sixth|eighth|tenth)(?: of\b| (?:more|less)\b|[,.;]|$)`,
  String.raw`\b(?:by|in|about|nearly|over) half(?![- ]\p{L})|\bhalve[sd]?\b|^half\.?$`,
  String.raw`\b(?:twice|doubles?|triples?) (?:as|the|their|our|my|what)\b`,
  String.raw`\b(?:pay|pays|paying|costs?) (?:double|triple|twice)\b|\b(?:doubled|tripled)\b`,
  String
    .raw`[一二两兩三四五六七八九十百千万半数几][个個]?(?:小时|時間|天|日|周|週|月|年|元|块|円|成|倍|次|位|名|人|家|单|件|晚)`,
  String.raw`[二两兩三四五六七八九][十百千万个個]|分之|一半`,
]);

export function hasAmount(text: string): boolean {
  return QUANTITY.test(fold(text).replace(LOOK_ALIKES, "…"));
}
