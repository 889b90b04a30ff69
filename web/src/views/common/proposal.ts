import type { ReplyData, SectionDetail } from "../../../../shared/client/mod.ts";
import { fieldOf, sectionOf } from "../../../../shared/definition/definition.ts";
import { isFilled, sameValue } from "../../../../shared/definition/values.ts";
import type { Suggestion, SuggestionReason } from "../../../../shared/draft/section_state.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";

export interface Proposal extends Suggestion {
  section: SectionDetail;
  label: string;
}

/** In the canvas's order. They are stored as suggestions, so they are still here after a reload. */
export function proposalsOf(canvas: OpenCanvas, from: SuggestionReason = "imported"): Proposal[] {
  return (canvas.state.doc?.sections ?? []).flatMap((section) => {
    const defined = sectionOf(canvas.definition, section.section_id);
    return defined.fields.flatMap(({ id }) =>
      section.suggestions.filter(({ reason, field_id }) => reason === from && field_id === id)
        .map((suggestion) => ({ ...suggestion, section, label: fieldOf(defined, id).label }))
    );
  });
}

/** Whether several of the proposals that wait are this reply's. */
export function hasProposed(canvas: OpenCanvas, { suggested }: ReplyData): boolean {
  return suggested.filter(({ section_id, field_id, value }) =>
    canvas.section(section_id)?.suggestions.some((each) =>
      each.reason === "imported" && each.field_id === field_id && sameValue(each.value, value)
    )
  ).length > 1;
}

/** A reply's suggestions from the evidence that still wait. */
export function revisionIn(canvas: OpenCanvas, { suggested }: ReplyData): Proposal[] {
  if (suggested.length === 0) return [];
  return proposalsOf(canvas, "evidence").filter(({ section, field_id, value }) =>
    suggested.some((each) =>
      each.section_id === section.section_id && each.field_id === field_id &&
      sameValue(each.value, value)
    )
  );
}

export function replacesText({ section, field_id }: Proposal): boolean {
  return isFilled(section.fields[field_id]);
}

/** Whether a field that the canvas needs has neither an answer nor a suggestion. */
export function hasGaps(canvas: OpenCanvas): boolean {
  return (canvas.state.doc?.sections ?? []).some(({ section_id, fields, suggestions }) =>
    sectionOf(canvas.definition, section_id).fields.some(({ id, optional }) =>
      !optional && !isFilled(fields[id]) && !suggestions.some(({ field_id }) => field_id === id)
    )
  );
}

/** The id of the element that lists a section's proposals. */
export function groupId(sectionId: string): string {
  return `proposed-${sectionId}`;
}
