/** The reducer's handling of a reply in the coach's own words: the position follows its question. */
import { fieldOf, sectionOf } from "../definition/definition.ts";
import type { PlaceId } from "../definition/places.ts";
import { isFilled } from "../definition/values.ts";
import { visit } from "./flow.ts";
import { askFor } from "./next_question.ts";
import { awaitsVerdict } from "./state.ts";
import type { Step } from "./step.ts";

/** Whether a rating of this section was asked for already, and has not been given. */
function wasAwaitingVerdict(step: Step): boolean {
  const { phase, section } = step.before.checkpoint;
  return awaitsVerdict(phase) && section === step.checkpoint.section &&
    !step.effects.some(({ type }) => type === "rated_low");
}

/** The section's first empty field that has a suggestion. */
function waitingField(step: Step, section: string): string | undefined {
  return step.sections[section].suggestions.map(({ field_id }) => field_id)
    .find((field) => !isFilled(step.value({ section, field })));
}

function followField(step: Step, { section, field }: PlaceId): void {
  visit(step, section);
  if (!isFilled(step.value({ section, field }))) {
    askFor(step, fieldOf(sectionOf(step.definition, section), field));
  } else if (wasAwaitingVerdict(step) && step.isComplete(section)) step.move("polish");
  else {
    step.move("refine_field", field);
    step.checkpoint.follow_up = true;
  }
}

/**
 * Moves to what the reply asks about. Returns false if that leaves the position open: the reply
 * asks nothing, asks for a verdict too soon, or is about finished work, which talk does not reopen.
 */
export function followQuestion(step: Step, asks: PlaceId | { sections: string[] }): boolean {
  const named = "field" in asks ? [asks.section] : asks.sections;
  const ready = "field" in asks ? named : named.filter((id) => step.isComplete(id));
  const open = ready.find((id) => step.sections[id].status !== "done");
  const offers = step.effects.some((effect) =>
    effect.type === "options" || effect.type === "buttons" ||
    (effect.type === "suggested" && (effect.guess || effect.reason === "evidence")) ||
    (effect.type === "entry_changed" && effect.change.outcome === "proposed")
  );
  // One yes to sections and their suggestions is no rating of those that happen to be complete.
  const waiting = named.find((id) => !ready.includes(id) && waitingField(step, id));
  step.effects.push({
    type: "coach_replied",
    asked: ready.length > 0 || offers || Boolean(waiting),
  });
  if (waiting) {
    followField(step, { section: waiting, field: waitingField(step, waiting)! });
    return true;
  }
  if (open === undefined) return false;
  if ("field" in asks) followField(step, asks);
  else {
    visit(step, open);
    step.checkpoint.rated_with = ready.filter((id) => id !== open);
    // The coach has passed over any empty optional field, so none may displace the rating later.
    for (const { id: field, optional } of sectionOf(step.definition, open).fields) {
      if (optional) step.once("asked_once", { section: open, field });
    }
    step.move("ask_rating");
  }
  return true;
}

/** A bare number is a rating only when the reply has just asked for one, and offered no options. */
export function keepPolishing(step: Step, askedForVerdict: boolean): void {
  if (step.position !== "rating") return;
  const asksOtherwise = step.effects.some((effect) =>
    effect.type === "options" ||
    (effect.type === "coach_replied" && effect.asked && !askedForVerdict)
  );
  if (asksOtherwise || (!askedForVerdict && wasAwaitingVerdict(step))) step.move("polish");
}
