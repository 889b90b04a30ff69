/** A worked import. Without one, a small model gives a single entry. */
import type { Brief, CanvasDefinition } from "../../definition/definition.ts";
import { placesOf } from "../../definition/places.ts";
import { ended } from "../../definition/wording.ts";
import type { PromptMessage } from "../../model/chat_model.ts";

const MOST_FIELDS = 8;

function fromFieldExamples(definition: CanvasDefinition): NonNullable<Brief["importExample"]> {
  const fields = placesOf(definition).filter(({ field }) => !field.optional).slice(0, MOST_FIELDS)
    .map(({ key, field: { examples: [value] } }) => ({ passage: value, field: key, value }));
  return { notes: fields.map(({ passage }) => ended(passage)).join(" "), fields };
}

/** As JSON, so that no source can pass for another or for our own words. */
export function quotedSources(sources: readonly { name?: string; text: string }[]): string {
  return sources.map(({ name, text }) => JSON.stringify({ name, text })).join("\n");
}

export function exampleImport(definition: CanvasDefinition): PromptMessage[] {
  const { notes, fields } = definition.brief.importExample ?? fromFieldExamples(definition);
  return [
    {
      role: "user",
      content: `Sources (an example, about someone else):\n${quotedSources([{ text: notes }])}`,
    },
    { role: "assistant", content: JSON.stringify({ fields, other: [] }) },
  ];
}
