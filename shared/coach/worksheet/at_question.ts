/** A message while a field is being asked for: a plain answer, a stock phrase, or a doubt. */
import { LIMITS } from "../../base/limits.ts";
import { payloads } from "../../contract/payloads.ts";
import { isInTitleCase } from "../../definition/capitals.ts";
import { idOf, type Place } from "../../definition/places.ts";
import { isFilled } from "../../definition/values.ts";
import { isPlaceholder } from "../../draft/rules.ts";
import type { Action } from "../../machine/actions.ts";
import { isDoubtful } from "../doubt/doubt.ts";
import type { CoachInput } from "../input.ts";
import { nameKindOf } from "../reading/answers.ts";
import { takesBack } from "../reading/corrections.ts";
import { type NameReading, readName, readPreferredName } from "../reading/names.ts";
import { agrees, type Phrase, readPhrase } from "../reading/phrases.ts";
import { readPick } from "../reading/picks.ts";
import { ask, choose, correctionOffered, notify, offer, useFor, valueOf } from "./asking.ts";
import { forItems } from "./at_list.ts";

/** No button could carry a longer message back, and no aside is that long. */
const LONGEST_DOUBT = LIMITS.message_characters - 200;

/** It goes on from the last answer, and does not start a new one. */
const GOES_ON = /^(?:also|and|plus)\b/i;
/** It says what to do with the answer that is there, or judges it. */
const AMENDS =
  /^(?:(?:\S+ )?but|add|keep|replace|mention|make|put|use|remove|drop|less|more|something)\b|\b(?:also|instead)\b|\bis (?:fine|ok|okay|good|right)\W*$/i;
/** A line that announces a list is said to the coach, whatever follows it. */
const ANNOUNCEMENT = /^.*:\s*\n/;

export function forPhrase(input: CoachInput, asked: Place, phrase: Phrase): Action[] {
  const { state: { checkpoint: { phase } }, message } = input;
  const target = idOf(asked);
  if (phase === "deciding" && (agrees(phrase) || phrase === "no")) {
    return [{ type: "resolve_suggestion", ...target, accept: phrase !== "no" }];
  }
  // A business may be called "Next", so a command that changes nothing leaves a way to enter it.
  const mayBeName = phrase === "proceed" && asked.field.names;
  const ownWords = (mayBeName ? choose : offer)(useFor(asked, message));
  if (phrase === "use") return [notify("nothing_asked")];
  if (phrase === "help" || phrase === "draft") return [notify("help"), ownWords];
  if (isFilled(valueOf(input, asked))) {
    // To "What comes next?", a yes promises more and does not give it.
    const promises = phrase === "yes" && phase === "listing";
    return [promises ? notify("go_ahead") : { type: "carry_on" }];
  }
  if (asked.field.optional) {
    return [phrase === "yes" ? notify("go_ahead") : { type: "skip_field", ...target }];
  }
  if (phrase === "later") return [{ type: "postpone_field", ...target }];
  if (phrase === "skip" || phrase === "proceed") {
    return [notify("cannot_skip"), offer(payloads.later(target.section, target.field)), ownWords];
  }
  return ask(input, asked, message);
}

/** A bare number is a rating gone astray where words are wanted, next to a rating, or over an answer. */
function mayBeRating({ section, field }: Place, number: string, replaces: boolean): boolean {
  const isNextToOne = field === section.fields[0] || field === section.fields.at(-1);
  return Boolean(field.items || nameKindOf(field)) ||
    ((isNextToOne || replaces) && /^[0-5]$/.test(number));
}

function mayBeNoAnswer(input: CoachInput, asked: Place, name?: NameReading): boolean {
  const message = input.message.trim();
  if (message.length > LONGEST_DOUBT) return false;
  if (takesBack(message) || (!asked.field.items && GOES_ON.test(message))) return true;
  if (name?.isIntroduced) return false;
  // It would take an answer's place, so it must be plainer than one that fills a gap.
  const replaces = !asked.field.items && isFilled(valueOf(input, asked));
  if (/\d/.test(message) && !/[\p{L}?]/u.test(message)) {
    return mayBeRating(asked, message, replaces);
  }
  if (readPick(message, false) !== undefined || (replaces && AMENDS.test(message))) return true;
  if (name && readPhrase(name.name)) return true;
  if (asked.field.items) return isDoubtful(asked, message.replace(ANNOUNCEMENT, ""));
  // "I'm" leads to anything, but "we call it" only to a name.
  return isDoubtful(asked, name && asked.field.names !== "person" ? name.name : message, replaces);
}

function save(input: CoachInput, asked: Place, value: string): Action[] {
  const { phase, follow_up } = input.state.checkpoint;
  // Only the worksheet's own question about a filled field asks for a replacement.
  const mandate = phase === "refining" && !follow_up ? "any_text" : "no_text";
  const companion = asked.section.fields.find(({ askedWith, names }) =>
    askedWith === asked.field.id && names === "person"
  );
  const preferred = companion && readPreferredName(input.message);
  const writes = [[asked.field.id, value], ...preferred ? [[companion.id, preferred]] : []];
  return writes.map(([field, value]) => (
    { type: "set_field", section: asked.section.id, field, value, mandate }
  ));
}

export function forAnswer(input: CoachInput, asked: Place): Action[] {
  const { message } = input;
  if (isPlaceholder(message)) return forPhrase(input, asked, "skip");
  const correction = correctionOffered(input);
  if (correction) return ask(input, asked, message, [correction]);

  const kind = nameKindOf(asked.field);
  const name = kind && readName(kind, message);
  if (mayBeNoAnswer(input, asked, name)) {
    const asks = !asked.field.mayBeQuestion && message.trim().endsWith("?");
    return [...asks ? [notify("side_question")] : [], ...ask(input, asked, message)];
  }
  const wantsName = asked.field.names ||
    (name?.doubt?.likelier && asked.field.examples.every(isInTitleCase));
  if (name?.doubt && wantsName && message.length <= LONGEST_DOUBT) {
    const { likelier } = name.doubt;
    return ask(input, asked, message, likelier ? [useFor(asked, likelier)] : []);
  }
  return asked.field.items ? forItems(input, asked) : save(input, asked, name?.name ?? message);
}
