/** The usual next step, spelled out for a model that would not find it alone. */
import { sectionOf } from "../canvas/definition.ts";
import { isFilled } from "../canvas/fields.ts";
import { canvasFields } from "../canvas/section_state.ts";
import { fillTemplate } from "../canvas/template.ts";
import type { ModelCoachInput } from "./coach.ts";

export function nextStep(
  { agent, state: { checkpoint, sections }, handled }: ModelCoachInput,
): string[] {
  if (checkpoint.phase === "finished" || checkpoint.phase === "revising") return [];
  const { id, fields } = sectionOf(agent, checkpoint.section);
  const canvas = canvasFields(agent, sections);
  const open = fields.filter((each) =>
    each.id === checkpoint.field || !isFilled(canvas[id][each.id])
  );
  const rating = `ask for a rating, with "asks": ["${id}"]`;
  const asked = fields.find((each) => each.id === checkpoint.field);
  if (handled || checkpoint.phase === "new") {
    const next = asked ?? open.find(({ optional }) => !optional);
    const question = next && JSON.stringify(fillTemplate(next.question, canvas));
    return [
      handled ? '"actions" is empty this time.' : "Save any facts that this first message gives.",
      next ? `Then ask ${question}, with "asks": ["${id}.${next.id}"].` : `Then ${rating}.`,
    ];
  }
  if (!asked) return [];
  return [
    "Split that message between these fields. Save each that it answers, in their words:",
    ...open.map((field) => `${id}.${field.id}: ${field.holds}`),
    `If it answers them all, ${rating}. If not, ask for the first that it leaves empty.`,
  ];
}
