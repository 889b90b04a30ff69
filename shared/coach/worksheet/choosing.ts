/** A typed reply to the choices that the last reply offered, for chats that show no buttons. */
import { fold } from "../../base/text/clean.ts";
import type { FieldOption } from "../../contract/messages.ts";
import { keyOfWire } from "../../definition/places.ts";
import { valueText } from "../../definition/values.ts";
import type { Action } from "../../machine/actions.ts";
import { awaitsRating } from "../../machine/state.ts";
import type { CoachInput } from "../input.ts";
import { readButton } from "../reading/clicks.ts";
import { type Phrase, readPhrase } from "../reading/phrases.ts";
import { readPick } from "../reading/picks.ts";
import { fieldsMeant, readChoice } from "../reading/requests.ts";
import { choose, notify } from "./asking.ts";

/** Were "yes" to confirm one of these, a run of yeses would store itself. */
const FILLERS: readonly (Phrase | undefined)[] = ["yes", "no", "okay", "thanks"];

const ABOUT_THEM =
  /^\W*(?:no,? )?use (?:it|that|the|my|what)\b|^\W*y(?:es|eah|ep)\b.*\b(?:use|that|it|but)\b/is;

/** The one choice that is for the place that the message names: "yes, the cost", "pain 2". */
function indexNamed({ definition, state, message }: CoachInput, options: FieldOption[]): number {
  const words = message.replace(/^(?:y(?:es|eah|ep),? )?(?:use it )?/i, "");
  const mention = readChoice(definition, state.checkpoint.section, words);
  const keys = mention ? fieldsMeant(definition, mention).map(({ key }) => key) : [];
  const named = options.filter((option) => keys.includes(keyOfWire(option)));
  return options.length > 1 && named.length === 1 ? options.indexOf(named[0]) : -1;
}

export function forChoice(input: CoachInput, phrase?: Phrase): Action[] | undefined {
  const { definition, state, recent, message } = input;
  const { coach, options = [] } = recent.findLast(({ type }) => type === "ai")?.custom_data ?? {};
  if (coach !== "worksheet" || options.length === 0) return undefined;
  const clicks = options.map(({ payload }) => readButton(definition, payload));
  const picked = clicks[readPick(message, !awaitsRating(state.checkpoint.phase)) ?? -1] ??
    clicks.find((click) => click && fold(click.label) === fold(message)) ??
    clicks[indexNamed(input, options)];
  if (picked) return picked.actions;
  if (phrase === "use") return clicks[0]?.actions;
  if (phrase === "no") return [notify("not_used")];
  // "Yes, but without the last bit" is about the words that wait, and must not take their place.
  const isAboutThem = phrase ? phrase === "yes" || phrase === "okay" : ABOUT_THEM.test(message);
  if (!isAboutThem) return undefined;
  if (FILLERS.includes(readPhrase(valueText(options[0].value)))) return undefined;
  return phrase === "yes" && options.length === 1
    ? clicks[0]?.actions
    : [notify("still_waiting"), choose(...options.map(({ payload }) => payload))];
}
