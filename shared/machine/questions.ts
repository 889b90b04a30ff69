/** The fixed question for a position. Each string is a paragraph. */
import { type AgentDefinition, fieldOf, sectionOf } from "../canvas/definition.ts";
import { isFilled } from "../canvas/fields.ts";
import { canvasFields, fieldsOf } from "../canvas/section_state.ts";
import { fillTemplate } from "../canvas/template.ts";
import type { CoachName } from "../contract/messages.ts";
import { escapeMarkdown } from "../text/escape.ts";
import { joinWithAnd } from "../text/words.ts";
import { effectsOfType } from "./actions.ts";
import { describeDraft, describeSuggestion, quoteValue } from "./describe.ts";
import type { Outcome } from "./reducer.ts";
import { SENTENCES } from "./sentences.ts";
import { awaitsVerdict, ratedSections } from "./state.ts";

export function question(agent: AgentDefinition, outcome: Outcome, coach: CoachName): string[] {
  const { checkpoint, sections } = outcome;
  const { phase, section: id, field: fieldId } = checkpoint;
  const section = sectionOf(agent, id);
  const recap = coach === "worksheet" ? [describeDraft(section, sections[id])] : [];
  if (awaitsVerdict(phase)) {
    const titles = ratedSections(checkpoint).map((each) => sectionOf(agent, each).title);
    return [...recap, SENTENCES.askRating(joinWithAnd(titles))];
  }
  if (phase === "revising") return [...recap, SENTENCES.askChange];
  if (fieldId === null) return [SENTENCES.exports];

  const field = fieldOf(section, fieldId);
  const value = fieldsOf(section, sections[id])[fieldId];
  if (phase === "deciding") {
    const target = { section: id, field: fieldId };
    return [...describeSuggestion(agent, outcome, target), SENTENCES.decide];
  }
  if (phase === "listing" && field.items) {
    return [SENTENCES.listSoFar(value.length, field.items.min, field.items.max)];
  }
  const isFirst = field === agent.sections[0].fields[0] && sections[id].content === null;
  if (coach === "model" && isFirst) return [agent.invitation];

  const asked = fillTemplate(field.question, canvasFields(agent, sections), escapeMarkdown);
  const wasHelped = effectsOfType(outcome.effects, "notice").some(({ notice }) =>
    notice === "help"
  );
  const hint = `_${field.why} ${SENTENCES.examples(`“${field.examples[0]}”`)}_`;
  return [
    ...isFilled(value) ? [SENTENCES.currentValue(field.label), quoteValue(value)] : [],
    asked,
    ...coach === "worksheet" && !wasHelped ? [hint] : [],
  ];
}
