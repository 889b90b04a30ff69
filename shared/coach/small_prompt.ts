/**
 * The prompt's layout for a small model. Shown its own earlier turns, such a model repeats the last
 * of them, so it gets worked examples as turns, the conversation as text, and its next step.
 */
import { type Brief, sectionOf } from "../canvas/definition.ts";
import { isFilled } from "../canvas/fields.ts";
import { canvasFields } from "../canvas/section_state.ts";
import { fillTemplate } from "../canvas/template.ts";
import type { PromptMessage } from "../model/chat_model.ts";
import type { ModelCoachInput } from "./coach.ts";

export function exampleTurns(examples: NonNullable<Brief["examples"]>): PromptMessage[] {
  return examples.flatMap(({ when, says, step, answer }) => [
    {
      role: "user",
      content: `(An example.) ${when}\n\nThe owner says:\n${says}\n\n${step}`.trim(),
    },
    { role: "assistant", content: JSON.stringify(answer) },
  ]);
}

export function nextStep(
  { agent, state: { checkpoint, sections }, handled }: ModelCoachInput,
): string {
  if (checkpoint.phase === "finished" || checkpoint.phase === "revising") return "";
  const { id, fields } = sectionOf(agent, checkpoint.section);
  const canvas = canvasFields(agent, sections);
  const asked = fields.find((field) => field.id === checkpoint.field);
  if (handled) {
    if (!asked) return `Ask for a rating of ${id}.`;
    return `Ask for ${id}.${asked.id}: ${JSON.stringify(fillTemplate(asked.question, canvas))}`;
  }
  if (!asked) return "";
  const open = fields.filter((field) => field === asked || !isFilled(canvas[id][field.id]));
  return [
    "Save each of these that it gives:",
    ...open.map((field) => `${id}.${field.id}: ${field.holds}`),
  ].join("\n");
}
