/** The model's last review, which is kept with the document. */
import { fingerprint } from "../../base/text/fingerprint.ts";
import type { Finding } from "../../contract/features.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import { placesOf } from "../../definition/places.ts";
import { type CanvasFields, valueText } from "../../definition/values.ts";
import { findingAt } from "./finding.ts";

export interface KeptReview {
  /** `about` is a fingerprint of what the finding is about, as it was reviewed. */
  findings: (Pick<Finding, "kind" | "section_id" | "field_id" | "message"> & { about: string })[];
}

/** The id of the pain that a payoff is meant to answer. */
export function painOf(payoffId: string): string {
  return payoffId.replace("payoff", "pain");
}

/** A verdict on a payoff is about its pain too. */
function digestOf(canvas: CanvasFields, kind: Finding["kind"], sectionId: string): string {
  const ids = kind.startsWith("payoff_") ? [sectionId, painOf(sectionId)] : [sectionId];
  return fingerprint(ids.flatMap((id) => Object.values(canvas[id]).map(valueText)).join("\0"));
}

export function keepReview(canvas: CanvasFields, findings: readonly Finding[]): KeptReview {
  return {
    findings: findings.map(({ kind, section_id, field_id, message }) => {
      return { kind, section_id, field_id, message, about: digestOf(canvas, kind, section_id) };
    }),
  };
}

/** A finding lapses when what it is about is rewritten. */
export function standingFindings(
  definition: CanvasDefinition,
  canvas: CanvasFields,
  review: KeptReview | null,
): Finding[] {
  return (review?.findings ?? []).flatMap(({ kind, section_id, field_id, message, about }) => {
    const place = placesOf(definition).find(({ key }) => key === `${section_id}.${field_id}`);
    const stands = place && about === digestOf(canvas, kind, section_id);
    return stands ? [findingAt(place, kind, message)] : [];
  });
}
