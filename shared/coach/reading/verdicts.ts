/** Reads what a sentence says of a section that waits for its rating. */
import { linesOf } from "../../base/text/clean.ts";
import { plainWords } from "./plain_words.ts";
import { readRating } from "./ratings.ts";

export interface Verdict {
  /** A score, or a plain approval. `unclear` when the message has more numbers than one. */
  given?: number | true | "unclear";
  /** It also asks for a change, or takes something back. */
  objects: boolean;
}

const CLAUSE_BREAK = /[,.](?!\d)|[;!\n—–]| - |\b(?:but|because|so)\b/i;
const NUMBERED = /^\d[.)]\s+(?=\S)/;
const NO_OBJECTION =
  /\b(?:not|no|nothing|never)(?: \S+){0,3}? (?:chang\w+|edit\w*|fix\w*|add|touch|notes|complaints|bad|wrong|missing|fault)(?: (?:a thing|anything|a word|it|needed))?/g;
const OBJECTION = /\b(?:but|though|except|change|edit|fix|instead|wait|not|no|wrong)\b/;
const APPROVING =
  /^(?:yes|yeah|yep|yup|ok|okay|sure|good|great|fine|right|correct|accurate|perfect|excellent|brilliant|lovely|nice|happy|love|like|works|fits?|does|approved?|better|spot|exactly|agreed?)$/;
const GLUE =
  /^(?:i|me|we|am|it|that|this|they|those|is|are|all|everything|looks?|sounds?|seems?|reads?|to|for|with|on|very|really|pretty|much|just|about|now|still|again|said|mate|enough|so|and|a|think|thanks|thank|you|cheers|let|us|move|go|next|carry|please)$/;
const LONGEST_VERDICT = 1000;

/** The numbers of "1. too long⏎2. too vague" count remarks, and rate nothing. */
function withoutNumbering(text: string): string {
  const lines = linesOf(text);
  const isList = lines.filter((line) => NUMBERED.test(line)).length > 1;
  return isList ? lines.map((line) => line.replace(NUMBERED, "")).join("\n") : text;
}

export function readVerdict(message: string): Verdict {
  if (message.length > LONGEST_VERDICT) return { objects: false };
  const text = withoutNumbering(message);
  const said = plainWords(text).join(" ");
  const remark = said.replace(NO_OBJECTION, "good");
  const objects = OBJECTION.test(remark);
  const telling = remark.split(" ").filter((word) => !GLUE.test(word));
  const others = telling.filter((word) => !APPROVING.test(word));

  const clauses = text.split(CLAUSE_BREAK);
  const ratings = [...clauses, others.join(" ")].map(readRating);
  const score = ratings.find((rating) => typeof rating === "number");
  if (score === undefined) {
    const approves = telling.length > 0 && others.length === 0 && !text.includes("?");
    return { given: approves || undefined, objects };
  }
  const disputes = (clause: string, at: number): boolean =>
    ratings[at] === undefined
      ? /(?:^|\s)[0-5]\s*$/.test(clause) && !clause.trim().endsWith(`${score}`)
      : ratings[at] !== score;
  return { given: clauses.some(disputes) ? "unclear" : score, objects };
}
