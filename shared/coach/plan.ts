import { findField, sectionOf } from "../canvas/definition.ts";
import { type Action, effectsOfType } from "../machine/actions.ts";
import { readPhrase } from "../machine/read/phrases.ts";
import { reduce } from "../machine/reducer.ts";
import { type FieldRef, isAskedField } from "../machine/state.ts";
import type { CoachInput } from "./coach.ts";
import type { Decision } from "./output.ts";
import { screen, type Screened } from "./screen.ts";

export interface Plan extends Screened {
  /** How much of the reply fits the state that the actions lead to. */
  reply: { show: "all"; asks: FieldRef } | { show: "statements" } | { show: "nothing" };
}

/** What code adds so that the user is not left without help, whatever the model did. */
function safetyNet({ message }: CoachInput, actions: readonly Action[]): Action[] {
  const phrase = readPhrase(message);
  if (!phrase) return [{ type: "heard", words: message }];
  if (phrase === "show") return [{ type: "notify", notice: "show" }];
  const helped = actions.some(({ type }) =>
    ["offer_options", "set_field", "suggest"].includes(type)
  );
  return (phrase === "help" || phrase === "draft") && !helped
    ? [{ type: "notify", notice: "help" }]
    : [];
}

/** Screens the model's decision and runs the reducer on it, before a word of the reply is shown. */
export function planTurn(input: CoachInput, { actions: proposed, asks }: Decision): Plan {
  const { agent, state } = input;
  const { actions, problems } = screen(input, proposed);
  actions.push(...safetyNet(input, actions));
  if (!asks) return { actions, problems, reply: { show: "statements" } };

  const target = { section: state.checkpoint.section, field: asks.field };
  const known = findField(sectionOf(agent, target.section), asks.field);
  if (known && asks.kind === "refine") actions.push({ type: "refine", ...target });
  const { checkpoint, effects } = reduce(agent, state, actions);
  const pushesBack = asks.kind === "refine" && isAskedField(state.checkpoint, target);
  const allowed = effectsOfType(effects, "refinement_allowed").length > 0 || !pushesBack;
  const fits = allowed && checkpoint.phase !== "deciding" && isAskedField(checkpoint, target);
  return { actions, problems, reply: fits ? { show: "all", asks: target } : { show: "nothing" } };
}
