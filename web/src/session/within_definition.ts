import { type ChatMessage, payloads } from "../../../shared/client/mod.ts";
import { LABELS } from "../../../shared/coach/sentences.ts";
import type { PublicDefinition } from "../../../shared/definition/definition.ts";
import { hasPlace } from "../../../shared/definition/places.ts";

/**
 * A stored reply, less its record of sections and fields that the definition has since lost. If it
 * asked about one, it offers to go on instead.
 */
export function withinDefinition(definition: PublicDefinition, message: ChatMessage): ChatMessage {
  if (message.type === "human") return message;
  const isKnown = ({ section_id, field_id }: { section_id: string; field_id?: string }): boolean =>
    hasPlace(definition, { section: section_id, field: field_id });
  const data = message.custom_data;
  const { asking } = data;
  const hasSection = (section_id: string): boolean => isKnown({ section_id });
  const [{ id, title }] = definition.sections;
  const section = hasSection(data.section.id) ? data.section : { ...data.section, id, title };
  const stands = asking.kind === "nothing" ||
    (isKnown(asking) &&
      (asking.kind !== "rating" || (asking.together_with ?? []).every(hasSection)));
  return {
    ...message,
    custom_data: {
      ...data,
      section,
      saved: data.saved.filter(isKnown),
      changes: data.changes.filter(isKnown),
      suggested: data.suggested.filter(isKnown),
      approved: data.approved.filter(isKnown),
      options: data.options.filter(isKnown),
      ...!stands && {
        asking: { kind: "choice", section_id: section.id },
        ui_elements: [{ type: "button", label: LABELS.carryOn, payload: payloads.carryOn }],
      },
    },
  };
}
