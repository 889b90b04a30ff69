/** The fields in a form's payload. They are the owner's own, so nothing in them is interpreted. */
import * as z from "zod";
import { fieldValue } from "../../contract/messages.ts";
import { fieldOf, findField, type SectionDefinition } from "../../definition/definition.ts";
import { type Fields, isFilled, valueText } from "../../definition/values.ts";
import { normalizeValue } from "../../draft/fields.ts";
import { LABELS } from "../sentences.ts";

const formValues = z.record(z.string(), fieldValue);

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** Nothing, unless the JSON gives a value to one or more of the section's fields and to no other. */
export function readFormValues(section: SectionDefinition, json: string): Fields | undefined {
  const given = Object.entries(formValues.safeParse(parsed(json)).data ?? {});
  if (given.length === 0 || !given.every(([id]) => findField(section, id))) return undefined;
  return Object.fromEntries(
    given.map(([id, value]) => [id, normalizeValue(fieldOf(section, id), value)]),
  );
}

/** What history shows, and a model later reads, as the owner's message. */
export function formLabel(section: SectionDefinition, values: Fields): string {
  const labelOf = (id: string): string => fieldOf(section, id).label;
  const filled = Object.entries(values).filter(([, value]) => isFilled(value));
  if (filled.length === 0) return LABELS.leaveEmpty(labelOf(Object.keys(values)[0]));
  if (filled.length === 1) return valueText(filled[0][1]);
  return filled.map(([id, value]) => `${labelOf(id)}: ${valueText(value)}`).join("\n");
}
