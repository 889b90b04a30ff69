/** The reducer's handling of the actions that write fields. */
import { type FieldDefinition, fieldOf, type FieldValue, sectionOf } from "../canvas/definition.ts";
import { isFilled, normalizeValue, sameValue } from "../canvas/fields.ts";
import { fitsSizeLimit } from "../canvas/parse_document.ts";
import { countAdvice, isPlaceholder } from "../canvas/rules.ts";
import {
  type SuggestionReason,
  withField,
  withoutSuggestion,
  withSuggestion,
} from "../canvas/section_state.ts";
import { type FieldRef, isAskedField } from "./state.ts";
import type { Step } from "./step.ts";

function definitionOf(step: Step, { section, field }: FieldRef): FieldDefinition {
  return fieldOf(sectionOf(step.agent, section), field);
}

/** The value as it would be stored, or nothing if only filler is left. */
function storable(step: Step, target: FieldRef, value: FieldValue): FieldValue | undefined {
  const normal = normalizeValue(definitionOf(step, target), value);
  const kept = Array.isArray(normal) ? normal.filter((item) => !isPlaceholder(item)) : normal;
  return isPlaceholder(kept) ? undefined : kept;
}

function write(step: Step, { section, field }: FieldRef, value: FieldValue): boolean {
  const state = withField(sectionOf(step.agent, section), step.sections[section], field, value);
  if (state.content && !fitsSizeLimit(state.content)) {
    step.notify("too_large");
    return false;
  }
  step.sections[section] = state;
  step.effects.push({ type: "saved", section, field });
  return true;
}

function advise(step: Step, { section, field }: FieldRef): void {
  const target = { section, field };
  const advice = countAdvice(definitionOf(step, target), step.value(target));
  if (advice && step.once("advised", target)) {
    step.effects.push({ type: "advice", advice, ...target });
  }
}

export function suggest(
  step: Step,
  { section, field }: FieldRef,
  offered: FieldValue,
  reason: SuggestionReason,
): void {
  const value = storable(step, { section, field }, offered);
  if (value === undefined || sameValue(value, step.value({ section, field }))) return;
  step.sections[section] = withSuggestion(step.sections[section], {
    field_id: field,
    value,
    reason,
  });
  step.effects.push({ type: "suggested", section, field, reason });
  step.move("move_on");
}

export function setField(
  step: Step,
  target: FieldRef,
  given: FieldValue,
  requested: boolean,
): void {
  const value = storable(step, target, given);
  if (value === undefined) return;
  const current = step.value(target);
  if (sameValue(value, current)) {
    if (isAskedField(step.before.checkpoint, target)) step.move("move_on");
  } else if (isFilled(current) && !requested) suggest(step, target, value, "replaces_answer");
  else if (write(step, target, value)) {
    advise(step, target);
    step.move("move_on");
  }
}

export function addItems(step: Step, target: FieldRef, given: string[]): void {
  const { items: range } = definitionOf(step, target);
  const current = step.value(target);
  const offered = storable(step, target, given);
  if (!range || !Array.isArray(current) || !Array.isArray(offered)) return;
  const items = [...current, ...offered.filter((item) => !current.includes(item))];
  const grew = items.length > current.length && write(step, target, items);
  // Someone who adds items one message at a time says when they have finished.
  const enough = step.before.checkpoint.phase === "listing" ? range.max : range.min;
  if (grew && items.length < enough && step.checkpoint.section === target.section) {
    return step.move("grow_list", target.field);
  }
  advise(step, target);
  step.move("move_on");
}

export function resolveSuggestion(
  step: Step,
  target: FieldRef,
  accept: boolean,
  id?: string,
): void {
  const { section, field } = target;
  const suggestion = step.sections[section].suggestions.find((item) => item.field_id === field);
  if (!suggestion || (id !== undefined && id !== suggestion.id)) return step.notify("stale_button");
  if (accept) return setField(step, target, suggestion.value, true);
  step.sections[section] = withoutSuggestion(step.sections[section], field);
  step.effects.push({ type: "suggestion_dropped", section, field });
}

export function skipField(step: Step, target: FieldRef): void {
  if (definitionOf(step, target).optional) step.once("asked_once", target);
  else if (!isFilled(step.value(target))) return step.notify("cannot_skip");
  step.move("move_on");
}
