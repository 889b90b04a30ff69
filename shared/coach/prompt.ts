import {
  type AgentDefinition,
  type FieldDefinition,
  type FieldValue,
  sectionOf,
} from "../canvas/definition.ts";
import { isFilled, readDraft, valueText } from "../canvas/fields.ts";
import { fieldsOf } from "../canvas/section_state.ts";
import { mentionedSections } from "../machine/read/places.ts";
import type { Checkpoint } from "../machine/state.ts";
import type { PromptMessage } from "../model/chat_model.ts";
import { clip } from "../text/clean.ts";
import type { CoachInput } from "./coach.ts";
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
  return `${id} (${notes.filter((note) => note).join("; ")})`;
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
      return "This is the owner's first message. They have been greeted.";
    case "asking":
    case "listing":
      return `The owner was asked for: ${field}`;
    case "refining":
      return `The owner was asked to improve: ${field}`;
    case "deciding":
      return `The owner was asked to accept or reject the suggestion for: ${field}`;
    case "rating":
      return "A rating of this section is awaited.";
    case "revising":
      return "The owner was asked what to change in this section. A rating is also welcome.";
    case "finished":
      return "The canvas is finished.";
  }
}

function stateMessage(input: CoachInput): string {
  const { agent, state, message } = input;
  const section = sectionOf(agent, state.checkpoint.section);
  const { content, suggestions } = state.sections[section.id];
  const { fields, notes } = readDraft(section, content);
  const facts = knownFacts(input);
  const noted = notes.map(({ heading, text }) => `${heading}\n${text}`).join("\n").trim();
  return [
    ...facts.length > 0 ? ["Known:", ...facts] : [],
    `Section: ${section.id}`,
    ...section.fields.map((field) =>
      `${describeField(field)}: ${
        isFilled(fields[field.id]) ? quote(fields[field.id], FIELD_CHARACTERS) : "empty"
      }`
    ),
    ...noted ? [`The owner's notes: ${quote(noted, FIELD_CHARACTERS)}`] : [],
    ...suggestions.map(({ field_id, value }) =>
      `Suggestion waiting for ${field_id}: ${quote(value, FACT_CHARACTERS)}`
    ),
    awaited(state.checkpoint),
    `The owner says: ${JSON.stringify(message)}`,
  ].join("\n");
}

/** Joins neighbours of one role, since failed turns and syncs leave two of a kind in a row. */
function alternating(messages: readonly PromptMessage[]): PromptMessage[] {
  const merged: PromptMessage[] = [];
  for (const { role, content } of messages) {
    const last = merged.at(-1);
    if (last?.role === role) last.content += `\n\n${content}`;
    else if (last || role === "user") merged.push({ role, content });
  }
  return merged;
}

function recentTurns({ recent }: CoachInput): PromptMessage[] {
  const lastReply = recent.findLastIndex(({ type }) => type === "ai");
  return recent.map(({ type, content }, index): PromptMessage => {
    // A reply's question is at its end.
    if (type === "ai") {
      return { role: "assistant", content: content.slice(-RECENT_CHARACTERS).toWellFormed() };
    }
    const limit = index > lastReply ? UNANSWERED_CHARACTERS : RECENT_CHARACTERS;
    return { role: "user", content: `The owner says: ${quote(content, limit)}` };
  });
}

/** `problems` are the reasons why an earlier answer to this same message was refused. */
export function buildPrompt(input: CoachInput, problems: readonly string[] = []): PromptMessage[] {
  const repair = problems.length > 0
    ? `\nYour last answer was refused: ${problems.join("; ")}. Answer again, with every action.`
    : "";
  return [
    { role: "system", content: systemPrompt(input.agent) },
    ...alternating([...recentTurns(input), {
      role: "user",
      content: stateMessage(input) + repair,
    }]),
  ];
}

/** What the model is told about a section, for a trusted back end to read. */
export function sectionPrompt(agent: AgentDefinition, sectionId: string): string {
  const fields = sectionOf(agent, sectionId).fields.map(describeField);
  return [systemPrompt(agent), "", `Section: ${sectionId}`, ...fields].join("\n");
}
