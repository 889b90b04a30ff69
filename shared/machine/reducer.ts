import { type AgentDefinition, findField, findSection } from "../canvas/definition.ts";
import { isFilled } from "../canvas/fields.ts";
import { sameContent } from "../canvas/parse_document.ts";
import type { Action, Effect } from "./actions.ts";
import { addItems, resolveSuggestion, setField, skipField, suggest } from "./editing.ts";
import { chooseNext, goBack, goTo, rate, refine } from "./flow.ts";
import { askedField, isAskedField, type MachineState } from "./state.ts";
import { Step } from "./step.ts";

export interface Outcome extends MachineState {
  effects: Effect[];
}

const TURNS_BEFORE_OWN_WORDS = 2;

/** Edits come before ratings, and ratings before moves, whatever order they were given in. */
const LATER_STAGES: Partial<Record<Action["type"], number>> = {
  rate: 1,
  go_to: 2,
  go_back: 2,
  refine: 3,
};

function hasKnownTarget(agent: AgentDefinition, action: Action): boolean {
  if (!("section" in action)) return true;
  const section = findSection(agent, action.section);
  const field = "field" in action ? action.field : undefined;
  return section !== undefined && (field === undefined || findField(section, field) !== undefined);
}

function apply(step: Step, action: Action): void {
  switch (action.type) {
    case "set_field":
      return setField(step, action, action.value, action.requested);
    case "add_items":
      return addItems(step, action, action.items);
    case "suggest":
      return suggest(step, action, action.value, action.reason);
    case "resolve_suggestion":
      return resolveSuggestion(step, action, action.accept, action.id);
    case "skip_field":
      return skipField(step, action);
    case "offer_options":
      return void step.effects.push({ ...action, type: "options" });
    case "rate":
      return rate(step, action.section, action.verdict, action.version);
    case "go_to":
      return goTo(step, action.section, action.field);
    case "go_back":
      return goBack(step);
    case "refine":
      return refine(step, action);
    case "carry_on":
      return step.move("move_on");
    case "notify":
      return step.notify(action.notice);
    case "heard":
      // Weighed once the next question is known.
      return;
    default:
      return action satisfies never;
  }
}

/** Whether the conversation stays where the actions left it, with no new question to choose. */
function staysPut(step: Step): boolean {
  const { position, checkpoint } = step;
  if (position === "choosing" || step.sections[checkpoint.section].status !== "in_progress") {
    return false;
  }
  if (step.moved) return true;
  if (position === "revising") return step.isComplete(checkpoint.section);
  const wasHelped = step.effects.some(({ type }) => type === "notice" || type === "options");
  const asked = askedField(checkpoint);
  if (!wasHelped || !asked || position === "deciding") return false;
  return position !== "asking" || !isFilled(step.value(asked));
}

/** Makes sure that a user can get past a field, however poor the model is. */
function offerOwnWords(step: Step, actions: readonly Action[]): void {
  const before = step.before.checkpoint;
  const asked = askedField(before);
  const heard = actions.find((action) => action.type === "heard");
  const stillAsked = asked && isAskedField(step.checkpoint, asked) && !isFilled(step.value(asked));
  step.checkpoint.stuck_turns = stillAsked ? before.stuck_turns + (heard ? 1 : 0) : 0;
  if (!asked || !heard || step.touched(asked) || step.checkpoint.section !== asked.section) return;
  // These two are not asked again, so there is no second chance to take the answer.
  const lastChance = before.phase === "refining" || (!stillAsked && !isFilled(step.value(asked)));
  const unused = lastChance && !step.touched({ section: asked.section });
  if (heard.offerNow || unused || step.checkpoint.stuck_turns >= TURNS_BEFORE_OWN_WORDS) {
    step.effects.push({ type: "own_words", words: heard.words, ...asked });
  }
}

/**
 * The only code that moves a conversation: from a state and actions to the next state, and the
 * effects to tell the user of. Pure. A section that changed comes back one version later.
 */
export function reduce(
  agent: AgentDefinition,
  before: MachineState,
  actions: readonly Action[],
): Outcome {
  const step = new Step(agent, before);
  if (before.checkpoint.phase === "new") step.effects.push({ type: "greeted" });
  const stage = (action: Action): number => LATER_STAGES[action.type] ?? 0;
  for (const action of actions.toSorted((first, second) => stage(first) - stage(second))) {
    if (hasKnownTarget(agent, action)) apply(step, action);
  }
  if (!staysPut(step)) chooseNext(step);
  offerOwnWords(step, actions);

  for (const [id, earlier] of Object.entries(before.sections)) {
    if (sameContent(earlier, step.sections[id])) step.sections[id] = earlier;
    else step.update(id, { version: earlier.version + 1 });
  }
  const { position: phase, checkpoint, sections } = step;
  // A section that one action approved and a later one reopened must not be announced as done.
  const effects = step.effects.filter((effect) =>
    effect.type !== "approved" || sections[effect.section].status === "done"
  );
  if (phase === "choosing") throw new RangeError("The reducer chose no next question");
  return { checkpoint: { ...checkpoint, phase }, sections, effects };
}
