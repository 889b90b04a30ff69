/** A message while a field is being asked for: a plain answer, a stock phrase, or a doubt. */
import { LIMITS } from "../../base/limits.ts";
import { payloads } from "../../contract/payloads.ts";
import { idOf, type Place } from "../../definition/places.ts";
import { isFilled } from "../../definition/values.ts";
import { isPlaceholder } from "../../draft/rules.ts";
import type { Action } from "../../machine/actions.ts";
import { isDoubtful } from "../doubt/doubt.ts";
import type { CoachInput } from "../input.ts";
import { nameKindOf } from "../reading/answers.ts";
import { readButton } from "../reading/clicks.ts";
import { type NameReading, readName, readPreferredName } from "../reading/names.ts";
import { agrees, type Phrase, readPhrase } from "../reading/phrases.ts";
import { ask, correctionOffered, notify, offer, useFor, valueOf } from "./asking.ts";
import { forItems } from "./at_list.ts";

/** No button could carry a longer message back, and no aside is that long. */
const LONGEST_DOUBT = LIMITS.message_characters - 200;

/** The words that the last reply asked about, with the payload that stores them. */
function inDoubt(
  { recent }: CoachInput,
  asked: Place,
): { value: unknown; payload: string } | undefined {
  const [option] = recent.findLast(({ type }) => type === "ai")?.custom_data.options ?? [];
  const { section, field } = idOf(asked);
  return option?.payload.startsWith(payloads.answer(section, field, "")) ? option : undefined;
}

/** The reply to "Is that your answer?". */
function forConfirmation(input: CoachInput, asked: Place, phrase: Phrase): Action[] | undefined {
  const doubted = inDoubt(input, asked);
  if (!doubted) return undefined;
  if (phrase === "no") return [notify("not_used")];
  // Or a run of yeses would store one of them.
  const isFiller = ["yes", "no", "okay", "thanks"].includes(readPhrase(`${doubted.value}`) ?? "");
  return phrase === "use" || (phrase === "yes" && !isFiller)
    ? readButton(input.definition, doubted.payload)?.actions
    : undefined;
}

export function forPhrase(input: CoachInput, asked: Place, phrase: Phrase): Action[] {
  const { state: { checkpoint: { phase } }, message } = input;
  const target = idOf(asked);
  const confirmed = forConfirmation(input, asked, phrase);
  if (confirmed) return confirmed;
  if (phase === "deciding" && (agrees(phrase) || phrase === "no")) {
    return [{ type: "resolve_suggestion", ...target, accept: phrase !== "no" }];
  }
  // A business may be called "Next", so a command that changes nothing leaves a way to enter it.
  const ownWords = offer(useFor(asked, message));
  if (phrase === "help" || phrase === "draft") return [notify("help"), ownWords];
  if (isFilled(valueOf(input, asked))) {
    // To "What comes next?", a yes promises more and does not give it.
    const promises = phrase === "yes" && phase === "listing";
    return [promises ? notify("go_ahead") : { type: "carry_on" }];
  }
  if (asked.field.optional) {
    return [phrase === "yes" ? notify("go_ahead") : { type: "skip_field", ...target }];
  }
  if (phrase === "skip" || phrase === "proceed") {
    return [notify("cannot_skip"), offer(payloads.later(target.section, target.field)), ownWords];
  }
  return ask(input, asked, message);
}

/** A bare number is a rating gone astray where words are wanted, or just after a rating. */
function mayBeRating({ section, field }: Place): boolean {
  return Boolean(field.items || nameKindOf(field)) || field === section.fields[0];
}

function mayBeNoAnswer(asked: Place, message: string, name?: NameReading): boolean {
  if (message.length > LONGEST_DOUBT || name?.isIntroduced) return false;
  if (/\d/.test(message) && !/[\p{L}?]/u.test(message)) return mayBeRating(asked);
  // "I'm" leads to anything, but "we call it" only to a name.
  return isDoubtful(asked, name && asked.field.names !== "person" ? name.name : message);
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
  if (mayBeNoAnswer(asked, message, name)) {
    const asks = !asked.field.mayBeQuestion && message.trim().endsWith("?");
    return [...asks ? [notify("side_question")] : [], ...ask(input, asked, message)];
  }
  if (name?.doubt && asked.field.names && message.length <= LONGEST_DOUBT) {
    const { likelier } = name.doubt;
    return ask(input, asked, message, likelier ? [useFor(asked, likelier)] : []);
  }
  return asked.field.items ? forItems(input, asked) : save(input, asked, name?.name ?? message);
}
