/** A typed reply to the choices that the last reply offered, for chats that show no buttons. */
import { fold } from "../../base/text/clean.ts";
import { valueText } from "../../definition/values.ts";
import type { Action } from "../../machine/actions.ts";
import { awaitsRating } from "../../machine/state.ts";
import type { CoachInput } from "../input.ts";
import { readButton } from "../reading/clicks.ts";
import { type Phrase, readPhrase } from "../reading/phrases.ts";
import { readPick } from "../reading/picks.ts";
import { choose, notify } from "./asking.ts";

/** Were "yes" to confirm one of these, a run of yeses would store itself. */
const FILLERS: readonly (Phrase | undefined)[] = ["yes", "no", "okay", "thanks"];

export function forChoice(input: CoachInput, phrase?: Phrase): Action[] | undefined {
  const { definition, state, recent, message } = input;
  const { coach, options = [] } = recent.findLast(({ type }) => type === "ai")?.custom_data ?? {};
  if (coach !== "worksheet" || options.length === 0) return undefined;
  const clicks = options.map(({ payload }) => readButton(definition, payload));
  const picked = clicks[readPick(message, !awaitsRating(state.checkpoint.phase)) ?? -1] ??
    clicks.find((click) => click && fold(click.label) === fold(message));
  if (picked) return picked.actions;
  if (phrase === "use") return clicks[0]?.actions;
  if (phrase === "no") return [notify("not_used")];
  if (phrase !== "yes" && phrase !== "okay") return undefined;
  if (FILLERS.includes(readPhrase(valueText(options[0].value)))) return undefined;
  return phrase === "yes" && options.length === 1
    ? clicks[0]?.actions
    : [notify("still_waiting"), choose(...options.map(({ payload }) => payload))];
}
