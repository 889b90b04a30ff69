import type { PublicDefinition } from "../definition/definition.ts";
import { hasPlace } from "../definition/places.ts";
import { isFilled } from "../definition/values.ts";
import { sameContent } from "../draft/parse_document.ts";
import type { Action, Effect } from "./actions.ts";
import { carryOn, goBack, goTo, rate } from "./flow.ts";
import { followQuestion, keepPolishing } from "./following.ts";
import { chooseNext, postpone } from "./next_question.ts";
import { askedField, awaitsVerdict, isAskedField, type MachineState } from "./state.ts";
import { Step } from "./step.ts";
import * as editing from "./editing.ts";

export interface Outcome extends MachineState {
  /** The state that the turn started from. */
  before: MachineState;
  effects: Effect[];
}

/**
 * Edits, ratings, a swap, then moves, whatever order they were given in. So edits and ratings name
 * the sections as the owner saw them.
 */
const LATER_STAGES: Partial<Record<Action["type"], number>> = {
  rate: 1,
  swap: 2,
  go_to: 3,
  go_back: 3,
};
/** These leave the open question as it was. */
const ASIDES: readonly Effect["type"][] = [
  "notice",
  "options",
  "doubted",
  "confirmed",
  "not_undone",
  "entry_changed",
  "evidence_shown",
  "coach_replied",
];

function apply(step: Step, action: Action): void {
  switch (action.type) {
    case "set_field":
      return editing.setField(step, action);
    case "add_items":
      return editing.addItems(step, action, action.items, action.stale);
    case "edit_item":
      return editing.editItem(step, action);
    case "swap":
      return editing.swap(step, action.sections);
    case "undo":
      return editing.undo(step, action.changes);
    case "resolve_suggestion":
      return editing.resolveSuggestion(step, action, action.accept, action.id);
    case "confirm_figures":
      return editing.confirmFigures(step, action);
    case "skip_field":
      return editing.skipField(step, action);
    case "postpone_field":
      return postpone(step, action);
    case "offer_options":
      return void step.effects.push({ ...action, type: "options" });
    case "doubt":
      return void step.effects.push({ ...action, type: "doubted" });
    case "offer_choices":
      return void step.effects.push({ ...action, type: "choices" });
    case "offer_buttons":
      return void step.effects.push({ ...action, type: "buttons" });
    case "remember":
      return void step.effects.push({ ...action, type: "remembered" });
    case "change_entry":
      return editing.changeEntry(step, action.change);
    case "offer_waiting":
      return void step.effects.push({ ...action, type: "still_waiting" });
    case "show_evidence":
      return void step.effects.push({ ...action, type: "evidence_shown" });
    case "refuse":
      return void step.effects.push({ ...action, type: "refused" });
    case "rate":
      return rate(step, action);
    case "go_to":
      return goTo(step, action.section, action.field);
    case "go_back":
      return goBack(step);
    case "carry_on":
      return carryOn(step);
    case "notify":
      return step.notify(action.notice);
    case "reply":
      // Weighed once the other actions have had their effect.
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
  if (position === "revising" || position === "polishing") {
    return step.isComplete(checkpoint.section);
  }
  const asked = askedField(checkpoint);
  const wasAside = step.effects.some(({ type }) => ASIDES.includes(type));
  if (!wasAside || !asked || position === "deciding") return false;
  return position !== "asking" || !isFilled(step.value(asked));
}

/** A rating of several sections is one verdict, so it lapses whole if any has moved on. */
function withoutStaleRatings(
  { sections }: MachineState,
  actions: readonly Action[],
): readonly Action[] {
  const isStale = actions.some((action) =>
    action.type === "rate" && action.version !== undefined &&
    action.version !== sections[action.section]?.version
  );
  if (!isStale) return actions;
  return [...actions.filter(({ type }) => type !== "rate"), {
    type: "notify",
    notice: "stale_button",
  }];
}

function advance(
  definition: PublicDefinition,
  before: MachineState,
  actions: readonly Action[],
): Outcome {
  const step = new Step(definition, before);
  if (before.checkpoint.phase === "new") step.effects.push({ type: "greeted" });
  const stage = (action: Action): number => LATER_STAGES[action.type] ?? 0;
  for (
    const action of withoutStaleRatings(before, actions).toSorted((first, second) =>
      stage(first) - stage(second)
    )
  ) {
    if (!("section" in action) || hasPlace(definition, action)) apply(step, action);
  }
  const reply = actions.find((action) => action.type === "reply");
  const followed = reply && followQuestion(step, reply.asks);
  if (!followed && !staysPut(step)) chooseNext(step);
  if (reply) keepPolishing(step, followed === true);
  const cameBack = actions.some((action) =>
    action.type === "postpone_field" && isAskedField(step.checkpoint, action)
  );
  if (cameBack) step.notify("only_one_left");

  const { position: phase, checkpoint, sections, effects } = step;
  if (phase === "choosing") throw new RangeError("The reducer chose no next question");
  const rated_with = awaitsVerdict(phase)
    ? checkpoint.rated_with?.filter((id) => step.isComplete(id))
    : [];
  return { before, checkpoint: { ...checkpoint, phase, rated_with }, sections, effects };
}

/**
 * The only code that moves a conversation: from a state and actions to the next state, and the
 * effects to tell the user of. Pure. A section that changed comes back one version later.
 * `later` holds what the coach did after a click, having seen what the click did.
 */
export function reduce(
  definition: PublicDefinition,
  { checkpoint: start, sections: old }: MachineState,
  actions: readonly Action[],
  later: readonly Action[] = [],
): Outcome {
  const first = advance(definition, { checkpoint: start, sections: old }, actions);
  const second = later.length > 0 ? advance(definition, first, later) : undefined;
  const { checkpoint, sections: reached } = second ?? first;
  const sections = Object.fromEntries(
    Object.entries(old).map(([id, earlier]) => [
      id,
      sameContent(earlier, reached[id])
        ? earlier
        : { ...reached[id], version: earlier.version + 1 },
    ]),
  );
  // A section that one action approved and a later one reopened must not be announced as done.
  const effects = [...first.effects, ...second?.effects ?? []].filter((effect) =>
    effect.type === "approved"
      ? sections[effect.section].status === "done"
      : effect.type !== "finished" || checkpoint.phase === "finished"
  );
  return { before: first.before, checkpoint, sections, effects };
}
