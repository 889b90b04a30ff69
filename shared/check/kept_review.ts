/** The model's last review, which is kept with the document. */
import type { AgentDefinition, CanvasFields } from "../canvas/definition.ts";
import { valueText } from "../canvas/fields.ts";
import { placesOf } from "../canvas/places.ts";
import type { Finding } from "../contract/tools.ts";
import { fingerprint } from "../text/fingerprint.ts";
import { findingAt } from "./finding.ts";

export interface KeptReview {
  /** `about` is a fingerprint of the finding's section as it was reviewed. */
  findings: (Pick<Finding, "kind" | "section_id" | "field_id" | "message"> & { about: string })[];
}

function digestOf(canvas: CanvasFields, sectionId: string): string {
  return fingerprint(Object.values(canvas[sectionId]).map(valueText).join("\0"));
}

export function keepReview(canvas: CanvasFields, findings: readonly Finding[]): KeptReview {
  return {
    findings: findings.map(({ kind, section_id, field_id, message }) => {
      return { kind, section_id, field_id, message, about: digestOf(canvas, section_id) };
    }),
  };
}

/** A finding lapses when its section is rewritten. */
export function standingFindings(
  agent: AgentDefinition,
  canvas: CanvasFields,
  review: KeptReview | null,
): Finding[] {
  return (review?.findings ?? []).flatMap(({ kind, section_id, field_id, message, about }) => {
    const place = placesOf(agent).find(({ key }) => key === `${section_id}.${field_id}`);
    return place && about === digestOf(canvas, section_id) ? [findingAt(place, kind, message)] : [];
  });
}
