/** The usual next step, as an answer to fill in, for a model that would not find it alone. */
import { type FieldDefinition, sectionOf } from "../canvas/definition.ts";
import { isFilled } from "../canvas/fields.ts";
import { canvasFields } from "../canvas/section_state.ts";
import { fillTemplate } from "../canvas/template.ts";
import type { ModelCoachInput } from "./coach.ts";

const ASK_RATING = "How would you rate it, from 0 to 5?";

function blankWrite(sectionId: string, { id, items }: FieldDefinition): object {
  const field = `${sectionId}.${id}`;
  return items
    ? { type: "set_list", field, items: ["…"] }
    : { type: "set_field", field, value: "…" };
}

export function nextStep(input: ModelCoachInput): string[] {
  const { agent, state: { checkpoint, sections }, handled } = input;
  if (checkpoint.phase === "finished" || checkpoint.phase === "revising") return [];
  const { id, fields } = sectionOf(agent, checkpoint.section);
  const canvas = canvasFields(agent, sections);
  const asked = fields.find((field) => field.id === checkpoint.field);
  if (handled) {
    const reply = asked ? fillTemplate(asked.question, canvas) : ASK_RATING;
    const asks = [asked ? `${id}.${asked.id}` : id];
    return ["Answer like this, in their language:", JSON.stringify({ actions: [], asks, reply })];
  }
  if (!asked) return [];
  const open = fields.filter((field) => field === asked || !isFilled(canvas[id][field.id]));
  return [
    "Split that message between these fields, copying its words, each part in one field only:",
    ...open.map((field) => `${id}.${field.id}: ${field.holds}`),
    "Fill in this answer. Leave out a field that the message does not give, and then ask for that field.",
    JSON.stringify({
      actions: open.map((field) => blankWrite(id, field)),
      asks: [id],
      reply: ASK_RATING,
    }),
  ];
}
