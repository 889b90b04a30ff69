import type { CopyPiece } from "../../contract/features.ts";
import { wireIds } from "../../definition/places.ts";
import { secondsToSay } from "../../definition/script.ts";
import { changedPlaces, type Material } from "./material.ts";
import { warningsAbout } from "./warnings.ts";

/** How a stored piece stands to the canvas as it now is. */
export function pieceView(material: Material): CopyPiece {
  const { piece, isOwn, missing, stored, steering } = material;
  const changed = changedPlaces(material);
  return {
    kind: piece.kind,
    title: piece.title,
    purpose: piece.purpose ?? null,
    is_own: isOwn,
    text: stored?.text ?? null,
    seconds: stored && piece.seconds ? secondsToSay(stored.text) : null,
    version: stored?.version ?? 0,
    written_by: stored?.written_by ?? null,
    steer: steering.steers[piece.kind]?.current ?? null,
    edited: stored?.written_by === "user",
    replaced_edit: stored?.replaced_edit ?? null,
    out_of_date: changed.length > 0,
    changed_fields: changed.map(wireIds),
    missing_fields: missing.map(wireIds),
    warnings: warningsAbout(material),
  };
}
