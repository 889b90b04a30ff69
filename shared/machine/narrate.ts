/** The words that code writes: what happened, then the question. Each string is a paragraph. */
import { type AgentDefinition, fieldOf, sectionOf } from "../canvas/definition.ts";
import { CHECKLIST_TITLE, PRIVATE_MARK } from "../canvas/export/snapshot.ts";
import { isFilled } from "../canvas/fields.ts";
import { canvasFields, fieldsOf } from "../canvas/section_state.ts";
import { checklistOf, fillTemplate } from "../canvas/template.ts";
import type { CoachName } from "../contract/messages.ts";
import { escapeMarkdown } from "../text/escape.ts";
import { joinWithAnd } from "../text/words.ts";
import { type Effect, effectsOfType, type Notice } from "./actions.ts";
import { describeDraft, describeFallenBehind, nameField, quoteValue } from "./describe.ts";
import type { Outcome } from "./reducer.ts";
import { NOTICES, SENTENCES, SUGGESTED } from "./sentences.ts";
import { type FieldRef, isAskedField } from "./state.ts";

export function greeting(agent: AgentDefinition, coach: CoachName): string {
  const hello = SENTENCES.greeting(agent.title, agent.sections.length);
  return coach === "worksheet" ? `${hello} ${SENTENCES.worksheetNote}` : hello;
}

function suggestionText(agent: AgentDefinition, outcome: Outcome, target: FieldRef): string[] {
  const suggestion = outcome.sections[target.section].suggestions
    .find(({ field_id }) => field_id === target.field);
  if (!suggestion) return [];
  const name = nameField(agent, target, outcome.checkpoint.section);
  return [SUGGESTED[suggestion.reason](name), quoteValue(suggestion.value)];
}

function wholeCanvas(agent: AgentDefinition, { sections }: Outcome): string[] {
  const checklist = checklistOf(agent, canvasFields(agent, sections));
  return [
    SENTENCES.finished(agent.title),
    ...agent.sections.flatMap((section) => [
      `### ${section.title}${section.private ? ` ${PRIVATE_MARK}` : ""}`,
      describeDraft(section, sections[section.id]),
    ]),
    `### ${CHECKLIST_TITLE}`,
    checklist.map((item) => `- ${escapeMarkdown(item)}`).join("\n"),
  ];
}

function noticeText(agent: AgentDefinition, outcome: Outcome, notice: Notice): string[] {
  const { section: id, field, phase } = outcome.checkpoint;
  const section = sectionOf(agent, id);
  if (notice === "help") {
    if (field === null) return [];
    const { why, examples } = fieldOf(section, field);
    return [`${why} ${SENTENCES.moreExamples}`, examples.map((text) => `- ${text}`).join("\n")];
  }
  if (notice !== "show") return [NOTICES[notice]];
  if (phase === "finished") return wholeCanvas(agent, outcome);
  // The question that follows in these phases shows the draft itself.
  if (field === null) return [];
  const state = outcome.sections[id];
  return [
    state.content ? describeDraft(section, state, true) : SENTENCES.nothingWritten(section.title),
  ];
}

function effectText(agent: AgentDefinition, outcome: Outcome, effect: Effect): string[] {
  const name = (target: FieldRef): string => nameField(agent, target, outcome.checkpoint.section);
  const title = (id: string): string => sectionOf(agent, id).title;
  switch (effect.type) {
    case "suggested": {
      const isTheQuestion = outcome.checkpoint.phase === "deciding" &&
        isAskedField(outcome.checkpoint, effect);
      return isTheQuestion ? [] : suggestionText(agent, outcome, effect);
    }
    case "suggestion_dropped":
      return [SENTENCES.suggestionDropped(name(effect))];
    case "advice":
      return [SENTENCES.advice(name(effect), effect.advice)];
    case "own_words":
      return [SENTENCES.ownWords(name(effect))];
    case "approved":
      return [SENTENCES.approved(title(effect.section), effect.score)];
    case "rated_low":
      return effect.score === null ? [] : [SENTENCES.ratedLow(title(effect.section), effect.score)];
    case "approval_deferred":
      return [SENTENCES.approvalDeferred];
    case "opened": {
      const section = sectionOf(agent, effect.section);
      if (section.id !== outcome.checkpoint.section) return [];
      const { fresh } = effect;
      return [
        fresh
          ? SENTENCES.opened(section.title, section.opening)
          : SENTENCES.returned(section.title),
      ];
    }
    case "finished":
      return wholeCanvas(agent, outcome);
    case "notice":
      return noticeText(agent, outcome, effect.notice);
    case "greeted":
    case "saved":
    case "options":
    case "refinement_allowed":
      return [];
  }
}

export function whatHappened(agent: AgentDefinition, outcome: Outcome): string[] {
  const saved = effectsOfType(outcome.effects, "saved");
  const names = new Set(
    saved.map((target) => nameField(agent, target, outcome.checkpoint.section)),
  );
  return [
    ...names.size > 0 ? [SENTENCES.saved(joinWithAnd([...names]))] : [],
    ...describeFallenBehind(agent, outcome.sections, saved.map(({ section }) => section)),
    ...outcome.effects.flatMap((effect) => effectText(agent, outcome, effect)),
  ];
}

export function question(agent: AgentDefinition, outcome: Outcome, coach: CoachName): string[] {
  const { phase, section: id, field: fieldId } = outcome.checkpoint;
  const section = sectionOf(agent, id);
  const state = outcome.sections[id];
  if (phase === "rating") {
    return [describeDraft(section, state), SENTENCES.askRating(section.title)];
  }
  if (phase === "revising") return [describeDraft(section, state), SENTENCES.askChange];
  if (fieldId === null) return [SENTENCES.exports];

  const field = fieldOf(section, fieldId);
  const value = fieldsOf(section, state)[fieldId];
  if (phase === "deciding") {
    return [...suggestionText(agent, outcome, { section: id, field: fieldId }), SENTENCES.decide];
  }
  if (phase === "listing" && field.items) {
    return [SENTENCES.listSoFar(value.length, field.items.min, field.items.max)];
  }
  const asked = fillTemplate(field.question, canvasFields(agent, outcome.sections), escapeMarkdown);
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
