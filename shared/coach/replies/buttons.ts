import { LIMITS } from "../../base/limits.ts";
import { countCharacters } from "../../base/text/clean.ts";
import type { Button, CoachName } from "../../contract/messages.ts";
import { payloads } from "../../contract/payloads.ts";
import { type CanvasDefinition, fieldOf, sectionOf } from "../../definition/definition.ts";
import type { PlaceId } from "../../definition/places.ts";
import { isFilled } from "../../definition/values.ts";
import { fieldsOf } from "../../draft/section_state.ts";
import { type Effect, effectsOfType, type EntryChange } from "../../machine/actions.ts";
import type { Outcome } from "../../machine/reducer.ts";
import { awaitsVerdict, ratedSections } from "../../machine/state.ts";
import { readButton } from "../reading/clicks.ts";

function forSuggestion({ sections }: Outcome, { section, field }: PlaceId): string[] {
  const id = sections[section].suggestions.find(({ field_id }) => field_id === field)?.id;
  return id ? [payloads.accept(section, field, id), payloads.reject(section, field, id)] : [];
}

/** Revisions come several at a time, and make sense only together. */
function forRevisions({ sections }: Outcome): string[] {
  const waiting = Object.entries(sections).flatMap(([section, { suggestions }]) =>
    suggestions.filter(({ reason }) => reason === "evidence")
      .map(({ field_id, id }): [string, string, string] => [section, field_id, id])
  );
  if (waiting.length > 1) return [payloads.acceptAll(waiting), payloads.rejectAll(waiting)];
  return waiting.flatMap((only) => [payloads.accept(...only), payloads.reject(...only)]);
}

function entriesOffered(effect: Effect): EntryChange["entry"][] {
  if (effect.type === "still_waiting") return effect.entries;
  return effect.type === "entry_changed" && effect.change.outcome === "proposed"
    ? [effect.change.entry]
    : [];
}

function forEntry({ entry_id }: EntryChange["entry"]): string[] {
  return [payloads.keep(entry_id), payloads.discard(entry_id)];
}

function forEffect(outcome: Outcome, effect: Effect): string[] {
  switch (effect.type) {
    case "options":
      return effect.options.map(({ text }) => payloads.use(effect.section, effect.field, text));
    case "choices":
    case "buttons":
      return effect.payloads;
    case "entry_changed":
    case "still_waiting":
      return [...entriesOffered(effect).flatMap(forEntry), ...forRevisions(outcome)];
    case "suggested":
      if (effect.reason === "evidence") return forRevisions(outcome);
      // Guesses come by the dozen.
      return effect.guess ? [] : forSuggestion(outcome, effect);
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

function forQuestion(definition: CanvasDefinition, outcome: Outcome, coach: CoachName): string[] {
  const { phase, section: id, field } = outcome.checkpoint;
  const section = sectionOf(definition, id);
  const state = outcome.sections[id];
  if (awaitsVerdict(phase)) return forVerdict(outcome);
  if (phase === "revising") {
    return [
      ...section.fields.map((each) => payloads.goTo(id, each.id)),
      payloads.approve(id, state.version),
    ];
  }
  if (field === null) return [];
  if (phase === "deciding") {
    // The coach's own question may be about many imported answers, and does not show this one.
    const isUnshown = effectsOfType(outcome.effects, "coach_replied").some(({ asked }) => asked) &&
      state.suggestions.some(({ field_id, reason }) =>
        field_id === field && (reason === "imported" || reason === "evidence")
      );
    return isUnshown ? [] : forSuggestion(outcome, { section: id, field });
  }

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

/** Each label is read from its payload, as history reads it. Several entries also say whose. */
export function buttonsFor(
  definition: CanvasDefinition,
  outcome: Outcome,
  coach: CoachName,
): Button[] {
  const all = [
    ...outcome.effects.flatMap((effect) => forEffect(outcome, effect)),
    ...forQuestion(definition, outcome, coach),
  ];
  const entries = outcome.effects.flatMap(entriesOffered);
  const whose = (payload: string): string => {
    const at = entries.findIndex((entry) => forEntry(entry).includes(payload));
    return at < 0 || entries.length === 1 ? "" : ` (${entries[at].who || at + 1})`;
  };
  return [...new Set(all)]
    .filter((payload) => countCharacters(payload) <= LIMITS.message_characters)
    .map((payload) => ({
      type: "button",
      label: (readButton(definition, payload)?.label ?? payload) + whose(payload),
      payload,
    }));
}
