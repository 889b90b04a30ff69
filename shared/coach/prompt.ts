import {
  type AgentDefinition,
  type FieldDefinition,
  type FieldValue,
  type SectionDefinition,
  sectionOf,
} from "../canvas/definition.ts";
import { isFilled, readDraft, valueText } from "../canvas/fields.ts";
import { canvasFields, fieldsOf } from "../canvas/section_state.ts";
import { fillTemplate } from "../canvas/template.ts";
import { mentionedSections } from "../machine/read/places.ts";
import { type Checkpoint, keyOf } from "../machine/state.ts";
import type { PromptMessage } from "../model/chat_model.ts";
import { clip, linesOf } from "../text/clean.ts";
import type { CoachInput } from "./coach.ts";
import { EXAMPLE_TURNS } from "./examples.ts";
import { QUESTION_MARK } from "./reply_gate.ts";
import { systemPrompt } from "./system_prompt.ts";

/** The prompt is bounded by these, however long the thread or the draft grows. */
export const RECENT_MESSAGES = 4;
export const FIELD_CHARACTERS = 1500;
const FACT_CHARACTERS = 300;
const RECENT_CHARACTERS = 400;
const UNANSWERED_CHARACTERS = 2000;
const MENTIONED_SECTIONS = 2;

/** Users' text goes in as a JSON string, so that it cannot pass for our own words. */
function quote(value: FieldValue, limit: number): string {
  return JSON.stringify(clip(valueText(value), limit));
}

function describeField({ id, holds, words, items, optional }: FieldDefinition): string {
  const notes = [
    holds,
    words && `${words.min}–${words.max} words`,
    items && `a list of ${items.min}–${items.max}`,
    optional && "optional",
  ];
  return `- ${id} (${notes.filter((note) => note).join("; ")})`;
}

function knownFacts({ agent, state, message }: CoachInput): string[] {
  const section = sectionOf(agent, state.checkpoint.section);
  const mentioned = mentionedSections(agent, message).filter((other) => other !== section)
    .slice(0, MENTIONED_SECTIONS);
  return agent.sections.flatMap((source) => {
    const whole = mentioned.includes(source);
    const ids = whole ? source.fields.map(({ id }) => id) : section.drawsOn[source.id] ?? [];
    return ids.flatMap((id) => {
      const value = fieldsOf(source, state.sections[source.id])[id];
      const limit = whole || Array.isArray(value) ? FIELD_CHARACTERS : FACT_CHARACTERS;
      return isFilled(value) ? [`${source.id}.${id}: ${quote(value, limit)}`] : [];
    });
  });
}

function awaited({ phase, field }: Checkpoint): string {
  switch (phase) {
    case "new":
      return "This is the first message. It may be only a greeting.";
    case "asking":
    case "listing":
      return `You asked for: ${field}`;
    case "refining":
      return `You asked them to improve: ${field}`;
    case "deciding":
      return `You asked them to accept or reject the suggestion for: ${field}`;
    case "rating":
      return "A rating of this section is awaited.";
    case "revising":
      return "You asked what to change in this section. A rating is also welcome.";
    case "finished":
      return "The canvas is finished.";
  }
}

function sectionGuide(section: SectionDefinition): string[] {
  return [`Section: ${section.id}`, ...section.fields.map(describeField)];
}

function draftLines({ agent, state }: CoachInput): string[] {
  const section = sectionOf(agent, state.checkpoint.section);
  const { content, suggestions } = state.sections[section.id];
  const { fields, notes } = readDraft(section, content);
  const noted = notes.map(({ heading, text }) => `${heading}\n${text}`).join("\n").trim();
  return [
    ...section.fields.filter(({ id }) => isFilled(fields[id]))
      .map(({ id }) => `${id}: ${quote(fields[id], FIELD_CHARACTERS)}`),
    ...noted ? [`The owner's notes: ${quote(noted, FIELD_CHARACTERS)}`] : [],
    ...suggestions.map(({ field_id, value }) =>
      `Suggestion waiting for ${field_id}: ${quote(value, FACT_CHARACTERS)}`
    ),
  ];
}

/** Left to itself, a small model asks a question that has nothing to do with the next field. */
function workLeft({ agent, state: { checkpoint, sections } }: CoachInput): string[] {
  const section = sectionOf(agent, checkpoint.section);
  const fields = fieldsOf(section, sections[section.id]);
  const empty = section.fields.filter(({ id }) => !isFilled(fields[id]));
  const next = empty.find(({ id, askedWith }) =>
    id !== checkpoint.field && !askedWith &&
    !checkpoint.asked_once.includes(keyOf({ section: section.id, field: id }))
  );
  const question = next && fillTemplate(next.question, canvasFields(agent, sections));
  return [
    `Empty: ${empty.map(({ id }) => id).join(", ") || "none"}`,
    ...question ? [`Next question, for ${next.id}: ${quote(question, FACT_CHARACTERS)}`] : [],
  ];
}

/** While answers land one after another, the draft holds them, so only the last question is shown. */
function recentLines({ recent, state: { checkpoint } }: CoachInput): string[] {
  const lastReply = recent.findLastIndex(({ type }) => type === "ai");
  const flowing = checkpoint.phase === "asking" && checkpoint.stuck_turns === 0;
  return recent.flatMap(({ type, content }, index) => {
    if (flowing && index < lastReply) return [];
    if (type === "human") {
      const limit = index > lastReply ? UNANSWERED_CHARACTERS : RECENT_CHARACTERS;
      return [`The owner said: ${quote(content, limit)}`];
    }
    const question = linesOf(content).findLast((line) => QUESTION_MARK.test(line));
    const words = flowing && question ? question : content;
    return [`You said: ${JSON.stringify(words.slice(-RECENT_CHARACTERS).toWellFormed())}`];
  });
}

/** `problems` are the reasons why an earlier answer to this same message was refused. */
export function buildPrompt(input: CoachInput, problems: readonly string[] = []): PromptMessage[] {
  const { agent, state: { checkpoint }, message } = input;
  const known = [...knownFacts(input), ...draftLines(input)];
  // What changes least comes first, so that a server's cache reaches as far as it can.
  const lines = [
    ...sectionGuide(sectionOf(agent, checkpoint.section)),
    ...known.length > 0 ? ["Known:", ...known] : [],
    ...recentLines(input),
    ...workLeft(input),
    awaited(checkpoint),
    `The owner says: ${JSON.stringify(message)}`,
    ...problems.length > 0
      ? [`Your last answer was refused: ${problems.join("; ")}. Answer again, with every action.`]
      : [],
  ];
  return [
    { role: "system", content: systemPrompt(agent) },
    ...EXAMPLE_TURNS,
    { role: "user", content: lines.join("\n") },
  ];
}

/** What the model is told about a section, for a trusted back end to read. */
export function sectionPrompt(agent: AgentDefinition, sectionId: string): string {
  return [systemPrompt(agent), "", ...sectionGuide(sectionOf(agent, sectionId))].join("\n");
}
