/** The labels that the printed page has. Any other words before a colon are an answer's own. */
import { type CanvasDefinition, fieldOf, sectionOf } from "../../../definition/definition.ts";
import { blocksOf, headsPage } from "../../../definition/page.ts";
import type { PageBlock } from "../../../definition/schema/page.ts";
import { shownAsLabel } from "../../../definition/shown.ts";

/** Earlier releases printed these. A label that a page gives up belongs here. */
export const FORMER_LABELS = [
  "Acts when",
  "Cares about",
  "Costs",
  "Leads to",
  "No trade-off",
  "Without",
  "Worry gone",
].map((label) => shownAsLabel(label));

export function headlineOf(box: PageBlock): string | undefined {
  return box.headline ?? (headsPage(box) ? box.fields[0] : undefined);
}

/** For each field below the headline. Empty for one that is shown with none. */
export function labelsOf(definition: CanvasDefinition, box: PageBlock): string[] {
  const section = sectionOf(definition, box.section);
  const ids = box.fields.filter((id) => id !== headlineOf(box));
  const isBare = ids.length === 1 || headsPage(box);
  return ids.map((id) =>
    shownAsLabel(box.labels?.[id] ?? (isBare ? "" : fieldOf(section, id).label))
  );
}

export function pageLabels(definition: CanvasDefinition): string[] {
  return blocksOf(definition.page).flatMap((box) => labelsOf(definition, box));
}

/** Which of them a line starts with, or -1. */
export function labelAt(labels: readonly string[], line: string): number {
  return labels.findIndex((label) => label && line.startsWith(`${label} `));
}
