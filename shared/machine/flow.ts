/** The reducer's handling of ratings, of moves between sections, and of what to ask next. */
import { type FieldDefinition, sectionOf } from "../definition/definition.ts";
import { keyOf } from "../definition/places.ts";
import { isFilled } from "../definition/values.ts";
import { PASSING_SCORE } from "../draft/rules.ts";
import { approvalOf, stalenessOf } from "../draft/section_state.ts";
import type { Action } from "./actions.ts";
import type { Step } from "./step.ts";

function enter(step: Step, id: string): void {
  const { status, content } = step.sections[id];
  const arrives = id !== step.checkpoint.section || step.before.checkpoint.phase === "new";
  const fresh = content === null || status === "pending";
  if (arrives) step.effects.push({ type: "opened", section: id, fresh });
  if (status !== "in_progress") step.update(id, { status: "in_progress" });
  if (arrives) step.checkpoint.rated_with = [];
  step.checkpoint.section = id;
  step.checkpoint.return_to = step.checkpoint.return_to.filter((other) => other !== id);
}

/** A section that holds the very text that was approved is done. */
export function reinstateApproval(step: Step, id: string): void {
  const isAsApproved = step.sections[id].approval &&
    !stalenessOf(step.definition, step.sections, id).edited_since_approval;
  if (isAsApproved && step.isComplete(id)) step.update(id, { status: "done" });
}

/** A reopened section that was left as it was keeps its approval. Any other is returned to. */
function leave(step: Step): void {
  const id = step.checkpoint.section;
  reinstateApproval(step, id);
  if (step.sections[id].status !== "done") step.checkpoint.return_to.push(id);
}

/** Makes a section the open one, with its question still to be chosen. */
export function visit(step: Step, section: string): void {
  if (section !== step.checkpoint.section) leave(step);
  enter(step, section);
  step.move("move_on");
}

export function goTo(step: Step, section: string, field?: string): void {
  visit(step, section);
  if (field !== undefined) step.move("refine_field", field);
  else if (step.isComplete(section) && !step.touched({ section })) step.move("revise");
}

/** Goes to the question before this one: the last answered field, or else the previous section. */
export function goBack(step: Step): void {
  const { section: id, field: asked } = step.before.checkpoint;
  const section = sectionOf(step.definition, id);
  const at = section.fields.findIndex((field) => field.id === asked);
  const earlier = section.fields.slice(0, at < 0 ? undefined : at)
    .findLast((field) => isFilled(step.fields(id)[field.id]));
  const previous = step.definition.sections[step.definition.sections.indexOf(section) - 1];
  if (earlier && step.position !== "revising") goTo(step, id, earlier.id);
  else if (previous) goTo(step, previous.id);
  else step.notify("nothing_before");
}

export function rate(step: Step, rating: Extract<Action, { type: "rate" }>): void {
  const { section, verdict, dictated } = rating;
  if (!step.isComplete(section)) return step.notify("incomplete");
  const score = typeof verdict === "number" ? verdict : null;
  const passes = score === null ? verdict === true : score >= PASSING_SCORE;
  if (!passes) {
    step.update(section, { status: "in_progress", score, approval: null });
    step.effects.push({ type: "rated_low", section, score });
    return goTo(step, section);
  }
  // Approval is for text that the user has seen, or has dictated and which landed.
  const waits = step.effects.some((each) => each.type === "suggested" && each.section === section);
  if (waits || (step.touched({ section }) && !dictated)) {
    step.effects.push({ type: "approval_deferred" });
  } else {
    const { score: earlier, to_check } = step.sections[section];
    step.update(section, {
      status: "done",
      score: score ?? (earlier !== null && earlier >= PASSING_SCORE ? earlier : null),
      approval: approvalOf(step.definition, step.sections, section),
      to_check: to_check.filter(({ field_id }) => step.touched({ section, field: field_id })),
    });
    step.effects.push({ type: "approved", section, score });
  }
  step.move("move_on");
}

function nextField(step: Step): FieldDefinition | undefined {
  const { section, asked_once } = step.checkpoint;
  return sectionOf(step.definition, section).fields.find((field) =>
    !isFilled(step.fields(section)[field.id]) && !field.askedWith &&
    !(field.optional && asked_once.includes(keyOf({ section, field: field.id })))
  );
}

/** Asks for an empty field of the open section, or about the suggestion that waits for it. */
export function askFor(step: Step, { id: field, optional }: FieldDefinition): void {
  const { section } = step.checkpoint;
  const suggested = step.sections[section].suggestions.some(({ field_id }) => field_id === field);
  if (optional) step.once("asked_once", { section, field });
  step.move(suggested ? "ask_decision" : "ask_field", field);
}

/** Picks the next question, opening the next unfinished section when this one is done. */
export function chooseNext(step: Step): void {
  const { definition, checkpoint, sections } = step;
  const unfinished = (id: string): boolean => sections[id].status !== "done";
  step.move("move_on");
  checkpoint.return_to = checkpoint.return_to.filter(unfinished);
  const section = unfinished(checkpoint.section)
    ? checkpoint.section
    : checkpoint.return_to.at(-1) ?? definition.sections.map(({ id }) => id).find(unfinished);
  if (section === undefined) {
    if (step.before.checkpoint.phase !== "finished") step.effects.push({ type: "finished" });
    return step.move("finish");
  }
  enter(step, section);

  const field = nextField(step);
  if (field) askFor(step, field);
  else step.move("ask_rating");
}
