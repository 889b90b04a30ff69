/** The model's last review, which is kept with the document. */
import { fingerprint } from "../../base/text/fingerprint.ts";
import type { Finding } from "../../contract/features.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import { keyOfWire, placesOf } from "../../definition/places.ts";
import { type CanvasFields, valueText } from "../../definition/values.ts";
import { remarkAt } from "./finding.ts";

type Remark = Pick<Finding, "kind" | "section_id" | "field_id" | "message">;

export interface KeptReview {
  /** `about` is a fingerprint of what the finding is about, as it was reviewed. */
  findings: (Remark & { about: string })[];
}

/** A verdict on a pair is about both of its sections. */
function digestOf({ review }: CanvasDefinition, canvas: CanvasFields, remark: Remark): string {
  const pair = remark.kind !== "reaction" &&
    review.pairing?.pairs.find(({ field }) => field === keyOfWire(remark));
  const ids = [remark.section_id, ...pair ? pair.answers.split(".", 1) : []];
  return fingerprint(ids.flatMap((id) => Object.values(canvas[id]).map(valueText)).join("\0"));
}

export function keepReview(
  definition: CanvasDefinition,
  canvas: CanvasFields,
  findings: readonly Finding[],
): KeptReview {
  return {
    findings: findings.map(({ kind, section_id, field_id, message }) => {
      const remark = { kind, section_id, field_id, message };
      return { ...remark, about: digestOf(definition, canvas, remark) };
    }),
  };
}

/** A finding lapses when what it is about is rewritten. */
export function standingFindings(
  definition: CanvasDefinition,
  canvas: CanvasFields,
  review: KeptReview | null,
): Finding[] {
  return (review?.findings ?? []).flatMap((remark) => {
    const place = placesOf(definition).find(({ key }) => key === keyOfWire(remark));
    const stands = place && remark.about === digestOf(definition, canvas, remark);
    return stands ? [remarkAt(definition, place, remark.kind, remark.message)] : [];
  });
}
