/** Tells a worksheet's own words from the answer that was written under or beside them. */
import { endsSentence } from "../../../base/text/sentences.ts";

export const IS_INSTRUCTION = "looks like the form's instruction, not an answer";
export const MAY_BE_INSTRUCTION = "may be the form's instruction, not an answer";

const LONGEST = 400;
const ASIDE = /^\([^()\d]*\p{L} [^()]*\)\.?$|^\((?:optional|required)\)$/iu;
const FORM_TALK =
  /^(?:please (?:describe|list|write|enter|type|explain|state|give|provide|include|tell|tick|check|select|choose|fill|complete|answer|be|keep|use|note|specify)|e\.g\.|eg[.:]|for example|(?:example|hint|tip):|tell us|be (?:specific|brief|honest)|keep (?:it|this) (?:short|brief)|(?:tick|check|select|circle) (?:all|one|any|up to)|fill in|leave blank|in (?:a|one|two) (?:few words|line|sentences?)[,.:])(?!\p{L})/iu;
const COMMAND =
  /^(?:describe|list|write|enter|type|explain|state|summari[sz]e|think (?:of|about)|give|include|pick|choose) /i;
const OPEN_QUESTION = /^(?:what|who|whom|how|why|when|where|which)\b.*\?$/i;
const TO_READER = /\byour?\b/i;

/**
 * "sure" is never an answer. "likely" is none if an answer follows it. "perhaps" is as often a
 * promise to the customer: "Your books done by Friday."
 */
export function instructionIn(text: string): "sure" | "likely" | "perhaps" | undefined {
  if (text.length > LONGEST) return undefined;
  if (ASIDE.test(text) || FORM_TALK.test(text)) return "sure";
  const isToReader = TO_READER.test(text);
  if (OPEN_QUESTION.test(text)) {
    // "What if I fail?" is a customer's fear.
    return /\b(?:I|me|my|if)\b/.test(text) ? undefined : isToReader ? "sure" : "likely";
  }
  if (!endsSentence(text)) return undefined;
  if (COMMAND.test(text)) return "likely";
  return isToReader && !/\b(?:I|we|my|our)\b/i.test(text) ? "perhaps" : undefined;
}
