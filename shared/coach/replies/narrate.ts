/** The words that code writes: the receipt, what else happened, then a question if one is due. */
import { clip, linesOf } from "../../base/text/clean.ts";
import { escapeLiteral, escapeMarkdown } from "../../base/text/escape.ts";
import { joinWithAnd } from "../../base/text/words.ts";
import type { CoachName } from "../../contract/messages.ts";
import { type CanvasDefinition, fieldOf, sectionOf } from "../../definition/definition.ts";
import { CHECKLIST_TITLE, PRIVATE_MARK } from "../../definition/headings.ts";
import type { PlaceId } from "../../definition/places.ts";
import { scriptHeading } from "../../definition/script.ts";
import { checklistOf } from "../../definition/template.ts";
import { isFilled } from "../../definition/values.ts";
import type { Origin } from "../../draft/origin.ts";
import { spokenScript } from "../../draft/privacy.ts";
import { adviceText } from "../../draft/rules.ts";
import { canvasFields } from "../../draft/section_state.ts";
import { type Effect, effectsOfType, type Notice } from "../../machine/actions.ts";
import type { Outcome } from "../../machine/reducer.ts";
import { asksTheSame, awaitsRating, awaitsVerdict, isAskedField } from "../../machine/state.ts";
import { NOTICES, SENTENCES } from "../sentences.ts";
import {
  describeChoices,
  describeDraft,
  describeFallenBehind,
  describeSuggestion,
  nameField,
  quoteValue,
  titleOf,
} from "./describe.ts";
import { describePicture } from "./evidence.ts";
import { question } from "./questions.ts";
import { changesIn, receiptLine } from "./receipt.ts";

export interface Narration {
  /** Markdown, to follow the coach's own words. */
  paragraphs: string[];
  /** Those of them that a front end with receipts and the draft on show may leave out. */
  textOnly: string[];
}

const QUOTED_CHARACTERS = 80;

/** A coach that replies in its own words has said these, in the owner's language. */
const LEFT_TO_THE_COACH: readonly Effect["type"][] = [
  "advice",
  "confirmed",
  "evidence_shown",
  "rated_low",
  "suggestion_dropped",
];

function wholeCanvas(definition: CanvasDefinition, { sections }: Outcome): string[] {
  const canvas = canvasFields(definition, sections);
  const checklist = checklistOf(definition, canvas);
  const script = spokenScript(definition, sections);
  return [
    SENTENCES.finished(escapeLiteral(definition.title)),
    ...definition.sections.flatMap((section) => [
      `### ${titleOf(definition, section.id)}${section.private ? ` ${PRIVATE_MARK}` : ""}`,
      describeDraft(section, sections[section.id]),
    ]),
    ...script ? [`### ${scriptHeading(script)}`, ...linesOf(script.text).map(escapeMarkdown)] : [],
    `### ${CHECKLIST_TITLE}`,
    checklist.map((item) => `- ${escapeMarkdown(item)}`).join("\n"),
  ];
}

function noticeText(definition: CanvasDefinition, outcome: Outcome, notice: Notice): string[] {
  const { section: id, field, phase } = outcome.checkpoint;
  const section = sectionOf(definition, id);
  if (notice === "help") {
    if (field === null) return [];
    const { why, examples } = fieldOf(section, field);
    return [`${why} ${SENTENCES.moreExamples}`, examples.map((text) => `- ${text}`).join("\n")];
  }
  if (notice !== "show") return [NOTICES[notice]];
  if (phase === "finished") return wholeCanvas(definition, outcome);
  // The question that follows in these phases shows the draft itself.
  if (field === null) return [];
  const state = outcome.sections[id];
  return [
    state.content
      ? describeDraft(section, state, true)
      : SENTENCES.nothingWritten(titleOf(definition, id)),
  ];
}

function effectText(definition: CanvasDefinition, outcome: Outcome, effect: Effect): string[] {
  const name = (target: PlaceId): string =>
    nameField(definition, target, outcome.checkpoint.section);
  switch (effect.type) {
    case "suggested":
      return describeSuggestion(definition, outcome, effect);
    case "suggestion_dropped":
      return [SENTENCES.suggestionDropped(name(effect))];
    case "not_undone":
      return [SENTENCES.notUndone(name(effect))];
    case "confirmed":
      return [SENTENCES.confirmed(joinWithAnd(effect.figures))];
    case "refused":
      return effect.text ? [SENTENCES.refusedText, quoteValue(effect.text)] : [SENTENCES.refused];
    case "advice":
      return [adviceText(name(effect), effect.advice)];
    case "doubted": {
      const words = escapeMarkdown(clip(linesOf(effect.words).join(" / "), QUOTED_CHARACTERS));
      return [SENTENCES.doubt(words, name(effect))];
    }
    case "choices":
      return describeChoices(definition, effect.payloads);
    case "rated_low": {
      const title = titleOf(definition, effect.section);
      return effect.score === null ? [] : [SENTENCES.ratedLow(title, effect.score)];
    }
    case "approval_deferred":
      return [SENTENCES.approvalDeferred];
    case "opened": {
      const { id, opening } = sectionOf(definition, effect.section);
      const title = titleOf(definition, id);
      if (id !== outcome.checkpoint.section) return [];
      return [effect.fresh ? SENTENCES.opened(title, opening) : SENTENCES.returned(title)];
    }
    case "finished":
      return wholeCanvas(definition, outcome);
    case "notice":
      return noticeText(definition, outcome, effect.notice);
    case "evidence_shown":
      return effect.picture ? describePicture(effect.picture, effect.proposed) : [];
    case "entry_changed":
    case "still_waiting":
    case "greeted":
    case "saved":
    case "undone":
    case "approved":
    case "remembered":
    case "options":
    case "buttons":
    case "coach_replied":
      return [];
  }
}

/** Whether the fixed question shows this effect's suggestion itself. */
function isTheQuestion({ checkpoint }: Outcome, effect: Effect): boolean {
  return effect.type === "suggested" && checkpoint.phase === "deciding" &&
    isAskedField(checkpoint, effect);
}

function afterCoach(
  definition: CanvasDefinition,
  outcome: Outcome,
  asked: boolean,
  origin?: Origin,
): Narration {
  const { before, checkpoint, effects } = outcome;
  const asks = !asked && checkpoint.phase !== "finished" &&
    !asksTheSame(before.checkpoint, checkpoint);
  const line = receiptLine(definition, outcome);
  const narration = { paragraphs: line ? [line] : [], textOnly: line ? [line] : [] };
  for (const effect of effects) {
    // The section that a conversation starts in is no news.
    const isStart = effect.type === "opened" && effect.section === before.checkpoint.section;
    const isSaid = isStart || LEFT_TO_THE_COACH.includes(effect.type) ||
      (asks ? isTheQuestion(outcome, effect) : effect.type === "opened");
    const text = isSaid ? "" : effectText(definition, outcome, effect).join("\n\n");
    if (!text || narration.paragraphs.includes(text)) continue;
    narration.paragraphs.push(text);
    // The coach cannot have known of an edit that was made while it wrote.
    const isShown = effect.type === "finished" ||
      (effect.type === "suggested" && effect.reason !== "edited_meanwhile");
    if (isShown) narration.textOnly.push(text);
  }
  if (definition.tested && effects.some(({ type }) => type === "finished")) {
    narration.paragraphs.push(SENTENCES.whereEvidenceGoes);
  }
  const fixed = asks ? question(definition, outcome, "model", origin) : [];
  narration.paragraphs.push(...fixed);
  // The coach may be in the middle of something else, and labelled buttons ask this more quietly.
  if (awaitsVerdict(checkpoint.phase)) narration.textOnly.push(...fixed);
  return narration;
}

/** A new wording is shown, unless the request for a rating is about to show it. */
function replacedOutOfSight(definition: CanvasDefinition, outcome: Outcome): string[] {
  const { section: here, phase } = outcome.checkpoint;
  return changesIn(definition, outcome)
    .filter(({ section_id, before, after }) =>
      isFilled(before) && isFilled(after) && phase !== "listing" &&
      !(section_id === here && awaitsRating(phase))
    )
    .flatMap(({ section_id: section, field_id: field, after }) => [
      SENTENCES.currentValue(nameField(definition, { section, field }, here)),
      quoteValue(after),
    ]);
}

function greeting(
  { title, summary, sections }: CanvasDefinition,
  coach: CoachName,
  origin?: Origin,
): string {
  return [
    SENTENCES.greeting(escapeLiteral(title), summary, sections.length),
    ...origin ? [SENTENCES.knowsOrigin(escapeLiteral(origin.definition.title))] : [],
    ...coach === "worksheet" ? [SENTENCES.worksheetNote] : [],
  ].join(" ");
}

export function narrate(
  definition: CanvasDefinition,
  outcome: Outcome,
  coach: CoachName,
  origin?: Origin,
): Narration {
  const { before, checkpoint, effects, sections } = outcome;
  const [reply] = effectsOfType(effects, "coach_replied");
  if (reply) return afterCoach(definition, outcome, reply.asked, origin);

  const line = receiptLine(definition, outcome);
  const saved = effectsOfType(effects, "saved").map(({ section }) => section);
  // The greeting says "Let's write", which a duplicate of a finished canvas has no need to.
  const greets = checkpoint.phase !== "finished" && effectsOfType(effects, "greeted").length > 0;
  const told = [
    ...greets ? [greeting(definition, coach, origin)] : [],
    ...line ? [line] : [],
    ...coach === "worksheet" ? replacedOutOfSight(definition, outcome) : [],
    ...describeFallenBehind(definition, sections, saved),
    ...effects.flatMap((effect) =>
      isTheQuestion(outcome, effect) ? [] : effectText(definition, outcome, effect)
    ),
  ];
  const asks = coach === "worksheet" || told.length === 0 ||
    !asksTheSame(before.checkpoint, checkpoint);
  return {
    paragraphs: [...told, ...asks ? question(definition, outcome, coach, origin) : []],
    textOnly: line ? [line] : [],
  };
}
