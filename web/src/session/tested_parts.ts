import { type TestedPart, testedParts } from "../../../shared/features/evidence/parts.ts";
import type { OpenCanvas } from "./open_canvas.ts";

/** As they are stored, which is what the counts go by. */
export function partsOf(canvas: OpenCanvas): TestedPart[] {
  const sections = canvas.state.doc?.sections ?? [];
  return testedParts(
    canvas.definition,
    Object.fromEntries(
      sections.map(({ section_id, draft }) => [section_id, { content: draft?.content ?? null }]),
    ),
  );
}
