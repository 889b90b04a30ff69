/** The fixed question for a position. Each string is a paragraph. */
import { escapeLiteral, escapeMarkdown } from "../../base/text/escape.ts";
import { joinWithAnd } from "../../base/text/words.ts";
import type { CoachName } from "../../contract/messages.ts";
import { type CanvasDefinition, fieldOf, sectionOf } from "../../definition/definition.ts";
import { fillTemplate } from "../../definition/template.ts";
import { isFilled } from "../../definition/values.ts";
import type { Origin } from "../../draft/origin.ts";
import { canvasFields, fieldsOf, stalenessOf } from "../../draft/section_state.ts";
import { effectsOfType } from "../../machine/actions.ts";
import type { Outcome } from "../../machine/reducer.ts";
import { awaitsVerdict, ratedSections } from "../../machine/state.ts";
import { SENTENCES } from "../sentences.ts";
import { describeDraft, describeSuggestion, quoteValue, titleOf } from "./describe.ts";

export function question(
  definition: CanvasDefinition,
  outcome: Outcome,
  coach: CoachName,
  origin?: Origin,
): string[] {
  const { checkpoint, sections } = outcome;
  const { phase, section: id, field: fieldId } = checkpoint;
  const section = sectionOf(definition, id);
  const recap = coach === "worksheet" ? [describeDraft(section, sections[id])] : [];
  if (awaitsVerdict(phase)) {
    const titles = ratedSections(checkpoint).map((each) => titleOf(definition, each));
    return [...recap, SENTENCES.askRating(joinWithAnd(titles))];
  }
  if (phase === "revising") {
    const changed = stalenessOf(definition, sections, id).changed_sources
      .map((source) => titleOf(definition, source));
    return [
      ...recap,
      changed.length > 0 ? SENTENCES.askFit(joinWithAnd(changed)) : SENTENCES.askChange,
    ];
  }
  if (fieldId === null) {
    const isOnEvidence = outcome.effects
      .some(({ type }) => type === "entry_changed" || type === "evidence_shown");
    if (isOnEvidence) return [];
    const ready = SENTENCES.exports(titleOf(definition, id));
    return definition.tested ? [ready, SENTENCES.whereEvidenceGoes] : [ready];
  }

  const field = fieldOf(section, fieldId);
  const value = fieldsOf(section, sections[id])[fieldId];
  if (phase === "deciding") {
    const target = { section: id, field: fieldId };
    return [...describeSuggestion(definition, outcome, target), SENTENCES.decide];
  }
  if (phase === "listing" && field.items) {
    return [SENTENCES.listSoFar(value.length, field.items.min, field.items.max)];
  }
  const isFirst = field === definition.sections[0].fields[0] && sections[id].content === null;
  // An invitation asks for what an origin has said already.
  if (coach === "model" && isFirst && definition.invitation && !origin) {
    return [definition.invitation];
  }

  const asked = fillTemplate(field.question, canvasFields(definition, sections), escapeMarkdown);
  const wasHelped = effectsOfType(outcome.effects, "notice").some(({ notice }) =>
    notice === "help"
  );
  const hint = `_${field.why} ${SENTENCES.examples(`“${field.examples[0]}”`)}_`;
  return [
    ...isFilled(value)
      ? [SENTENCES.currentValue(escapeLiteral(field.label)), quoteValue(value)]
      : [],
    asked,
    ...coach === "worksheet" && !wasHelped ? [hint] : [],
    ...coach === "worksheet" && phase === "refining" && isFilled(value) && !checkpoint.follow_up
      ? [field.items ? SENTENCES.listEdits : SENTENCES.replaces]
      : [],
  ];
}
