import { useEffect, useMemo } from "react";
import type { TestedPart } from "../../../../shared/features/evidence/parts.ts";
import { useStore } from "../../base/store.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { partsOf } from "../../session/tested_parts.ts";

/** A canvas's evidence, kept fresh for as long as the component shows. */
export function useEvidence(canvas: OpenCanvas): OpenCanvas["evidence"]["state"] {
  useEffect(() => canvas.evidence.watch(), [canvas]);
  return useStore(canvas.evidence);
}

export function useParts(canvas: OpenCanvas): TestedPart[] {
  useStore(canvas);
  return useMemo(() => partsOf(canvas), [canvas, canvas.edition]);
}
