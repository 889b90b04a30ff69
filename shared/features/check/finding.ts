import type { Finding } from "../../contract/features.ts";
import { payloads } from "../../contract/payloads.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import { nameOf, type Place, wireIds } from "../../definition/places.ts";

/** Its button has the coach start from the finding, unless another payload is given. */
export function findingAt(
  place: Place,
  kind: Finding["kind"],
  message: string,
  payload: string = payloads.workOn(place.section.id, place.field.id, message),
): Finding {
  return {
    kind,
    ...wireIds(place),
    place: nameOf(place),
    message,
    button: { type: "button", label: "Work on this", payload },
  };
}

/** A finding of the model's review, which may be in the canvas's favour. */
export function remarkAt(
  { review }: CanvasDefinition,
  place: Place,
  kind: Finding["kind"],
  message: string,
): Finding {
  const finding = findingAt(place, kind, message);
  return kind === review.pairing?.holds.kind ? { ...finding, favourable: true } : finding;
}
