/** The reducer's choice of what to ask next. */
import { type FieldDefinition, sectionOf } from "../definition/definition.ts";
import { keyOf, type PlaceId } from "../definition/places.ts";
import { isFilled } from "../definition/values.ts";
import { enter } from "./flow.ts";
import type { Step } from "./step.ts";

/** The section's empty fields that are still to be asked for, postponed ones included. */
function openFields(step: Step, section: string): FieldDefinition[] {
  return sectionOf(step.definition, section).fields.filter(({ id: field, optional, askedWith }) =>
    !isFilled(step.value({ section, field })) && !askedWith &&
    !(optional && step.checkpoint.asked_once.includes(keyOf({ section, field })))
  );
}

/** 0 for a field that was not postponed, and more the later that it was. */
function placeInQueue({ checkpoint: { postponed = [] } }: Step, target: PlaceId): number {
  return postponed.indexOf(keyOf(target)) + 1;
}

export function postpone(step: Step, target: PlaceId): void {
  const others = step.checkpoint.postponed?.filter((key) => key !== keyOf(target)) ?? [];
  if (!isFilled(step.value(target))) step.checkpoint.postponed = [...others, keyOf(target)];
  step.move("move_on");
}

/** Asks for an empty field of the open section, or about the suggestion that waits for it. */
export function askFor(step: Step, { id: field, optional }: FieldDefinition): void {
  const { section } = step.checkpoint;
  const suggested = step.sections[section].suggestions.some(({ field_id }) => field_id === field);
  if (optional) step.once("asked_once", { section, field });
  step.move(suggested ? "ask_decision" : "ask_field", field);
}

/** The first question of these sections. With no field, it is the section's rating. */
function firstQuestion(
  step: Step,
  ids: readonly string[],
): { section: string; field?: FieldDefinition } | undefined {
  const waiting: { section: string; field: FieldDefinition; place: number }[] = [];
  for (const section of ids) {
    const fields = openFields(step, section);
    if (fields.length === 0) return { section };
    for (const field of fields) {
      const place = placeInQueue(step, { section, field: field.id });
      if (place === 0) return { section, field };
      waiting.push({ section, field, place });
    }
  }
  return waiting.sort((first, second) => first.place - second.place)[0];
}

/** Picks the next question, opening the next unfinished section when this one has none. */
export function chooseNext(step: Step): void {
  const { definition, checkpoint, sections } = step;
  const unfinished = (id: string): boolean => sections[id].status !== "done";
  step.move("move_on");
  checkpoint.return_to = checkpoint.return_to.filter(unfinished);
  const inOrder = [
    checkpoint.section,
    ...checkpoint.return_to.toReversed(),
    ...definition.sections.map(({ id }) => id),
  ];
  const next = firstQuestion(step, inOrder.filter(unfinished));
  if (!next) {
    if (step.before.checkpoint.phase !== "finished") step.effects.push({ type: "finished" });
    return step.move("finish");
  }
  enter(step, next.section);
  if (next.field) askFor(step, next.field);
  else step.move("ask_rating");
}
