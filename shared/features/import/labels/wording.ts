/** The English of labels that is the same for any canvas. */
import { fold } from "../../../base/text/clean.ts";

const NUMBERS = [
  "one first 1st",
  "two second 2nd",
  "three third 3rd",
  "four fourth 4th",
  "five fifth 5th",
];
const DIGITS = new Map(
  NUMBERS.flatMap((words, at) => words.split(" ").map((word) => [word, String(at + 1)] as const)),
);

/** A label as its words alone: "2. Pain #1:", "pain_one" and "Pain no. 1" are all "pain 1". */
export function keyOf(label: string): string {
  const words = fold(label.replace(/(?<=\p{Ll})(?=\p{Lu}\p{Ll})/gu, " "))
    .replace(/^(?:(?:section|part|q) ?\d{1,2}[.):]?|\d{1,2}(?:\.\d{1,2})*[.)]|\d\.\d) (?=\S)/, "")
    .replace(/'s\b|'|\p{Cf}/gu, "").replaceAll("&", " and ")
    .match(/\p{N}+(?:st|nd|rd|th)?|[\p{L}\p{M}]+/gu) ?? [];
  return words.map((word) => DIGITS.get(word) ?? word).join(" ")
    .replace(/ (?:no|nr|number) (?=\d)/, " ");
}

/** A question's key as the label that it asks for: "Who is your buyer?" as "your buyer". */
export function askedFor(key: string): string {
  return key.replace(/^(?:(?:who|what) (?:is|are)|whats|whos|describe|tell (?:us|me) about) /, "")
    .replace(/^(?:your|my|our|the) (?:ideal )?(?:customer|client)s? (?=\S)/, "their ")
    .replace(/^(what|who) do (?:you|we|i) /, "$1 we ")
    .replace(/^what do (?:they|your (?:customers|clients)) (.*?)(?: most)?$/, "what they $1")
    .replace(/^(what|how) does (?:it|this|that) (\w+)/, "$1 it $2s");
}

export const ARTICLE = /^(?:the|their|(?:\d )?(?:main|key|biggest|top)(?: \d)?) /;
export const POSSESSIVE = /^(?:my|our|your) /;
/** What follows a label and leaves its sense alone, from the space before it. */
export const QUALIFIER =
  / (?:(?:they|them|that|people|clients|customers|per|if|when|each|every|(?:to|for) (?:them|the (?:customer|client)s?))(?: \S+){0,4}|a (?:day|week|month|year)|(?:right )?now|today)$/;
export const OF_CUSTOMERS = /\b(?:they|them|their|(?:customer|client|buyer)s?)\b/;
const TALK = ["call", "meeting", "interview", "chat", "conversation", "visit"].join("|");
const BUYER = "customer|client|prospect|lead";
/** A title over notes that were taken about someone else. */
export const ABOUT_ANOTHER = new RegExp([
  `\\b(?:${TALK}|spoke|talked|met) (?:notes )?(?:with|w|to)\\b`,
  `\\b(?:${BUYER}|sales|discovery) (?:${TALK}|details|record|feedback|notes|[ei]nquiry|intake)s?\\b`,
  `\\b(?:from|about|on) an? (?:\\w+ )?(?:${BUYER})\\b`,
  `^(?:lead|prospect|(?:new )?[ei]nquiry)$|^new (?:${BUYER})\\b`,
].join("|"));
/** A letter's signature follows it. */
export const SIGN_OFF =
  /^(?:(?:all the|with|very|best|kind|warm|many|yours) )*(?:best|regards|wishes|thanks|thank you|cheers|sincerely|faithfully|truly)$/;
/** A writer's word to themselves that an answer is still open. */
export const UNSETTLED =
  /\?\?|\(\?\)|\btb[acd]\b|^(?:not sure|unsure|no idea|(?:i )?don['’]?t know|dunno|to ?do)\s*(?:yet\b|$|[,.;:(–—-])/i;
/** How a business speaks of itself to its visitors. */
export const SALES_VOICE = /\b(?:our|we|us)\b/i;

/** Labels that notes and forms often have, and no canvas. They end the answer before them. */
export const COMMON_LABEL =
  /^(?:e ?mail(?: address)?|(?:tele)?phone(?: number)?|tel|mobile|web ?site|url|address|location|date|timestamp|notes?|remarks?|comments?|message|subject|submit|send|price|description|next steps?|next call|actions?|action items|to ?dos?|follow up|attendees|agenda|ps|nb)$/;

/** A heading under which "Name" or "Cost" is someone or something else's. */
export const OTHER_SUBJECT = new RegExp(
  `^(?:(?:meet|our|my|the|main|recent|client|customer) ){0,2}(?:${
    [
      "competit\\w+|rivals?|suppliers?|vendors?|accountant|partners?|referees?|team|staff|speakers?",
      "clients?|testimonials?|reviews|references|case stud\\w+|success stories|portfolio|our work",
      "prices?|pricing|packages?|plans|services|products",
    ].join("|")
  })(?: (?:list|analysis|members?|\\d+|and \\w+))?$`,
);

/** A heading under which every label is another business's. */
export const OUTSIDERS =
  /^(?:\S+ ){0,4}(?:competitors?|competition|competitive (?:landscape|analysis|set)|compete|rivals?)(?: \S+){0,3}$|^(?:(?:our|my|the|main|client|customer) ){0,2}(?:alternatives|suppliers?|vendors?|case stud(?:y|ies)|success stor(?:y|ies))(?: \d+)?$/;
/** "Competitor: Acme" may head the lines below it. */
export const ONE_OUTSIDER =
  /^(?:\S+ )?(?:competitor|rival|supplier|vendor|case study)(?: \w{1,2})?$/;

/** The headers of a table that has one answer in each row. */
export const LABEL_COLUMN =
  /^(?:fields?|field name|questions?|labels?|items?|prompts?|topic|key|attribute|property|heading|element)$/;
export const ANSWER_COLUMN =
  /^(?:(?:my|your|our) )?(?:mine|answers?|value|responses?|details?|content|text|entry|description)$/;
export const GUIDANCE_COLUMN =
  /^(?:guidance|guide|hints?|tips?|help|instructions?|examples?|(?:example|sample) answers?|what to (?:write|put|include)|explanation)$/;
export const NUMBER_COLUMN = /^(?:#|no\.?|nr\.?|n[°º]|number|row|id|ref)?$/i;
export const SECTION_COLUMN = /^(?:section|category|part|area|group)$/;

/** Headers of a list of people or orders, which are nobody's name or trade. */
export const RECORD_COLUMN =
  /^(?:feedback|score|rating|reviews?|status|amount|total|paid|quantity|qty|age|time|town|city|country|postcode|surname|last name|turnover|revenue|source|type|order|booking)$/;

export const TOTAL_ROW = /^(?:(?:grand |sub ?)?totals?|sum)$/;

/** What transcripts call those who speak. */
export const SPEAKER_ROLE =
  /^(?:coach|interviewer|interviewee|host|guest|moderator|client|customer|owner|founder|buyer|me|you|(?:speaker|participant) \w+)$/;

export const QUESTION_MARK = /^(?:Q|Question) ?\d{0,2} ?[:.)：]\s*/i;
export const ANSWER_MARK = /^(?:(?:A|Ans|Answer) ?\d{0,2} ?[:：]|A\d{0,2}[.)](?= ))\s*/i;
