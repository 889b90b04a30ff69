import { findField, sectionOf } from "../canvas/definition.ts";
import { type Action, effectsOfType } from "../machine/actions.ts";
import { readPhrase } from "../machine/read/phrases.ts";
import { reduce } from "../machine/reducer.ts";
import { askedField, type FieldRef, isAskedField } from "../machine/state.ts";
import type { CoachInput } from "./coach.ts";
import type { Decision } from "./output.ts";
import { QUESTION_MARK } from "./reply_gate.ts";
import { screen, type Screened, wantsDraft } from "./screen.ts";

export interface Plan extends Screened {
  /** How much of the reply fits the state that the actions lead to. */
  reply: { show: "all"; asks: FieldRef } | { show: "statements" } | { show: "nothing" };
}

/** Keeps the owner's own words one click away when the model made nothing of them, or too much. */
function ownWords(input: CoachInput, actions: readonly Action[], pushesBack: boolean): Action[] {
  const { state: { checkpoint }, message: words } = input;
  const asked = askedField(checkpoint);
  const mayBeAnswer = !pushesBack && !QUESTION_MARK.test(words) && !wantsDraft(input);
  const reworded = actions.some((action) =>
    action.type === "suggest" && isAskedField(checkpoint, action)
  );
  return asked && mayBeAnswer && reworded
    ? [{ type: "offer_options", ...asked, options: [words] }]
    : [{ type: "heard", words, offerNow: mayBeAnswer && actions.length === 0 }];
}

/** What code adds so that the user is not left without help, whatever the model did. */
function safetyNet(input: CoachInput, actions: readonly Action[], pushesBack: boolean): Action[] {
  const phrase = readPhrase(input.message);
  if (!phrase) return ownWords(input, actions, pushesBack);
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
  actions.push(...safetyNet(input, actions, asks?.kind === "refine"));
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
