/**
 * The prompt's layout for a small model. Shown its own earlier turns, such a model repeats the last
 * of them. So it gets worked examples as turns, the conversation as text, and its task spelled out.
 */
import {
  type CanvasDefinition,
  type Example,
  sectionOf,
  type Task,
} from "../../definition/definition.ts";
import { fillTemplate } from "../../definition/template.ts";
import { isFilled } from "../../definition/values.ts";
import { ended } from "../../definition/wording.ts";
import { answered } from "../../definition/worked_turn.ts";
import { normalizeValue } from "../../draft/fields.ts";
import { requiredFields } from "../../draft/rules.ts";
import { canvasFields } from "../../draft/section_state.ts";
import type { PromptMessage } from "../../model/chat_model.ts";
import type { ModelCoachInput } from "../input.ts";

function taskText(task: Task): string {
  if ("ask" in task) return `Task: write nothing, and ask about ${task.ask}: ${task.question}`;
  return `Task: split the message into its parts, and save each in its own field: ${
    task.fill.join(", ")
  }.`;
}

const MOST_SECTIONS_SHOWN = 4;

/** A greeting that saves nothing, then the first sections, answered with their fields' examples. */
function fromFieldExamples({ sections }: CanvasDefinition): Example[] {
  const [{ id, fields: opening }] = sections;
  const keys = opening.map((field) => `${id}.${field.id}`);
  const reply = `Welcome! ${fillTemplate(opening[0].question, {})}`;
  return [
    {
      says: "Hello, I want to make a start.",
      task: { fill: keys },
      answer: { actions: [], asks: [keys[0]], reply },
    },
    ...sections.slice(0, MOST_SECTIONS_SHOWN).map((section) => {
      const fields = requiredFields(section);
      return answered(
        section.id,
        fields.map(({ examples }) => ended(examples[0])).join(" "),
        Object.fromEntries(
          fields.map((field) => [field.id, normalizeValue(field, field.examples[0])]),
        ),
      );
    }),
  ];
}

export function exampleTurns(definition: CanvasDefinition): PromptMessage[] {
  const examples = definition.brief.small?.examples ?? fromFieldExamples(definition);
  return examples.flatMap(({ says, task, answer }) => [
    {
      role: "user",
      content: ["(An example.)", `The owner says:\n${says}`, task ? taskText(task) : ""].join(
        "\n\n",
      ).trim(),
    },
    { role: "assistant", content: JSON.stringify(answer) },
  ]);
}

export function nextTask(
  { definition, state: { checkpoint, sections }, handled }: ModelCoachInput,
): string {
  const { id, fields } = sectionOf(definition, checkpoint.section);
  const canvas = canvasFields(definition, sections);
  const asked = fields.find((field) => field.id === checkpoint.field);
  if (!asked) return "";
  if (handled) {
    return taskText({ ask: `${id}.${asked.id}`, question: fillTemplate(asked.question, canvas) });
  }
  const open = fields.filter((field) => field === asked || !isFilled(canvas[id][field.id]));
  return taskText({ fill: open.map((field) => `${id}.${field.id}`) });
}
