/**
 * Reads a request to go somewhere or to change an answer. A request is made of a verb, a place's
 * name and polite words, in any order, and of nothing else: one other word, and it is no request.
 */
import type { CanvasDefinition } from "../../definition/definition.ts";
import { type Place, placesOf } from "../../definition/places.ts";
import { type Mention, readMention } from "./mentions.ts";

export interface Move extends Mention {
  /** A verb and a name alone, which an answer could be too: "Fix the pain". */
  isBare: boolean;
  /** Its verb is seldom used but for editing. */
  isSure: boolean;
}

export interface Replacement {
  places: Place[];
  value: string;
  /** "Change the cost to …", "the cost should be …" or "the cost is …". */
  mood: "order" | "wish" | "statement";
  /** The new text stands in quotation marks or after a colon, so it is meant word for word. */
  isQuoted: boolean;
}

function wordSet(words: string): Set<string> {
  return new Set(words.split(" "));
}

const ARTICLES = wordSet("the my our on");
const FRAME = wordSet(
  "i me we us you would like want wanna need have to can could may shall let please thanks ok okay oh oops hmm actually wait hang sorry no think and the my our a in of for on at just quickly again first ahead section part field answer bit question",
);
const SURE_VERBS = wordSet(
  "go back return jump change edit revise revisit redo reopen rewrite reword amend rename meant",
);
const OTHER_VERBS = wordSet("fix open work look move take update correct tweak set replace switch");
const LAST_ONE = wordSet("previous last 1 step");
const LONGEST_REQUEST = 120;

const CHANGES = /\b(?:change|update|edit|set|rename|correct|switch|replace)\b/i;
const REMOVES = /\b(?:remove|delete|clear)\b/i;
const JOINT =
  /\s(?:(?<to>to|with)(?: (?:say|read))?|should(?: (?:just|really|actually))? (?<should>be|say|read)|(?<is>is)(?: (?:actually|really|now))?(?: (?:called|spel(?:led|t)))?)(?<colon>:?)\s+|:\s+/gi;
const ASKS_POLITELY = /\b(?:can|could|would|may) (?:i|we|you|u)\b/i;

/** "…to something bigger" and "…to be shorter" say what is wanted, and give no wording. */
const DESCRIBES =
  /^(?:(?:some|any)thing|be|sound|match|make|include|mention|reflect|what|whatever|in|a (?:bit|little|lot)|much|(?:more|less) \S+$|\S+er$)(?: |$)/;
/** The request has more to it: "…£800 and the symptom to …", "…? Or is that worse". */
const GOES_ON = /\? |\band (?:the|my|change) (?:\S+ ){1,3}to |\bthank|, not /i;

/** Whether a request's new text may be other than the wording that is wanted. */
export function describesChange(text: string): boolean {
  return DESCRIBES.test(text) || GOES_ON.test(text);
}

function isVerb(word: string): boolean {
  return SURE_VERBS.has(word) || OTHER_VERBS.has(word);
}

function requestIn(definition: CanvasDefinition, here: string, text: string): Mention | undefined {
  if (text.trim().length > LONGEST_REQUEST) return undefined;
  const mention = readMention(definition, here, text.replace(/\bskip(?= (?:ahead )?to\b)/i, "go"));
  const names = mention.section !== undefined || mention.places.length > 0;
  return names && mention.rest.every((word) => FRAME.has(word) || isVerb(word))
    ? mention
    : undefined;
}

/** "Go back", or "can I change my last answer?". */
export function asksToGoBack(definition: CanvasDefinition, here: string, text: string): boolean {
  if (text.trim().length > LONGEST_REQUEST) return false;
  const { section, places, rest } = readMention(definition, here, text);
  const telling = rest.filter((word) => !FRAME.has(word));
  const points = telling.includes("back") || telling.includes("previous") ||
    (telling.includes("last") && telling.some(isVerb));
  return !section && places.length === 0 && points &&
    telling.every((word) => isVerb(word) || LAST_ONE.has(word));
}

/** "Change step 2", or "I'd like to go back to step 1 and edit the cost". */
export function readMove(
  definition: CanvasDefinition,
  here: string,
  text: string,
): Move | undefined {
  const request = requestIn(definition, here, text);
  const verbs = request?.rest.filter(isVerb) ?? [];
  // "Back pain" is no move, though "back to pain 1" is.
  const moves = verbs.some((verb) => verb !== "back") || /\bback to\b/i.test(text);
  if (!request || !moves) return undefined;
  const isBare = !/\d/.test(text) &&
    request.rest.filter((word) => !ARTICLES.has(word)).length === 1;
  return { ...request, isBare, isSure: verbs.some((verb) => SURE_VERBS.has(verb)) };
}

/** A place's name with no verb, as in "the cost", which answers "What would you like to change?". */
export function readChoice(
  definition: CanvasDefinition,
  here: string,
  text: string,
): Mention | undefined {
  return requestIn(definition, here, text);
}

/** The fields that a mention can mean. A section stands for its own. */
export function fieldsMeant(definition: CanvasDefinition, { section, places }: Mention): Place[] {
  if (places.length > 0 || !section) return places;
  return placesOf(definition).filter((place) => place.section === section);
}

/** "Remove the proof". */
export function readRemoval(definition: CanvasDefinition, here: string, text: string): Place[] {
  const request = REMOVES.test(text) && requestIn(definition, here, text.replace(REMOVES, ""));
  return request && !request.rest.some(isVerb) ? request.places : [];
}

/** The new text, without the quotation marks and courtesies of the request around it. */
export function dictatedText(request: string, text: string): string {
  const unasked = ASKS_POLITELY.test(request)
    ? text.trim().replace(/(?<!\?)\?+$/, "")
    : text.trim();
  return unasked.replace(/(?:,? (?:please|pls|instead)(?:,? thanks)?|[,.] thanks)[.!?]?$/i, "")
    .replace(/^["“'‘]([^"“”]+)["”'’][.!?]?$/, "$1");
}

/** "Change the cost to two days a week", "the cost should say …" or "Cost: …". */
export function readReplacement(
  definition: CanvasDefinition,
  here: string,
  text: string,
): Replacement | undefined {
  for (const joint of text.slice(0, LONGEST_REQUEST).matchAll(JOINT)) {
    const { to, should, is, colon } = joint.groups ?? {};
    const head = text.slice(0, joint.index).replace(/ from .+$/i, "");
    const changes = CHANGES.test(head);
    const request = to && !changes ? undefined : requestIn(definition, here, head);
    // "The pain is gone" speaks of the customer, so a statement must name a field.
    const places = request && (is ? request.places : fieldsMeant(definition, request)) || [];
    if (places.length === 0) continue;
    const given = text.slice(joint.index + joint[0].length);
    return {
      places,
      value: dictatedText(head, given),
      mood: is ? "statement" : changes || (should && (colon || should !== "be")) ? "order" : "wish",
      isQuoted: joint[0].includes(":") || /^["“'‘]/.test(given),
    };
  }
  return undefined;
}
