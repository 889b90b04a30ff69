import { type AgentDefinition, fieldOf, sectionOf } from "../canvas/definition.ts";
import { isFilled } from "../canvas/fields.ts";
import { fieldsOf } from "../canvas/section_state.ts";
import { LIMITS } from "../contract/limits.ts";
import type { Button, CoachName } from "../contract/messages.ts";
import { payloads } from "../contract/payloads.ts";
import { countCharacters } from "../text/clean.ts";
import type { Effect } from "./actions.ts";
import { readButton } from "./read/buttons.ts";
import type { Outcome } from "./reducer.ts";
import { awaitsVerdict, type FieldRef, ratedSections } from "./state.ts";

function forSuggestion({ sections }: Outcome, { section, field }: FieldRef): string[] {
  const id = sections[section].suggestions.find(({ field_id }) => field_id === field)?.id;
  return id ? [payloads.accept(section, field, id), payloads.reject(section, field, id)] : [];
}

function forEffect(outcome: Outcome, effect: Effect): string[] {
  switch (effect.type) {
    case "options":
      return effect.options.map(({ text }) => payloads.use(effect.section, effect.field, text));
    case "own_words":
      return [payloads.use(effect.section, effect.field, effect.words)];
    case "suggested":
      return forSuggestion(outcome, effect);
    case "advice":
      // A coach that replies in its own words gives its own advice.
      return outcome.effects.some(({ type }) => type === "coach_replied")
        ? []
        : [payloads.goTo(effect.section, effect.field)];
    default:
      return [];
  }
}

function forVerdict({ checkpoint, sections }: Outcome): string[] {
  const ids = ratedSections(checkpoint);
  const versions = Object.fromEntries(ids.map((id) => [id, sections[id].version]));
  return [0, 1, 2, 3, 4, 5].map((score) =>
    ids.length > 1
      ? payloads.rateAll(versions, score)
      : payloads.rate(ids[0], versions[ids[0]], score)
  );
}

function forQuestion(agent: AgentDefinition, outcome: Outcome, coach: CoachName): string[] {
  const { phase, section: id, field } = outcome.checkpoint;
  const section = sectionOf(agent, id);
  const state = outcome.sections[id];
  if (awaitsVerdict(phase)) return forVerdict(outcome);
  if (phase === "revising") {
    return [
      ...section.fields.map((each) => payloads.goTo(id, each.id)),
      payloads.approve(id, state.version),
    ];
  }
  if (field === null) return [];
  if (phase === "deciding") return forSuggestion(outcome, { section: id, field });

  const fields = fieldsOf(section, state);
  const { optional } = fieldOf(section, field);
  // Only the owner can know the facts that the first section asks for.
  const canSuggest = coach === "model" && Object.keys(section.drawsOn).length > 0 &&
    !outcome.effects.some(({ type }) => type === "options");
  const canDraft = canSuggest && section.draftFirst && !Object.values(fields).some(isFilled);
  return [
    ...canDraft ? [payloads.draft] : [],
    ...canSuggest ? [payloads.suggest] : [],
    ...isFilled(fields[field]) ? [payloads.carryOn] : optional ? [payloads.skip(id, field)] : [],
  ];
}

/** The buttons under a reply. Each label is read from its payload, just as history reads it. */
export function buttonsFor(agent: AgentDefinition, outcome: Outcome, coach: CoachName): Button[] {
  const all = [
    ...outcome.effects.flatMap((effect) => forEffect(outcome, effect)),
    ...forQuestion(agent, outcome, coach),
  ];
  return [...new Set(all)]
    .filter((payload) => countCharacters(payload) <= LIMITS.message_characters)
    .map((payload) => ({
      type: "button",
      label: readButton(agent, payload)?.label ?? payload,
      payload,
    }));
}
