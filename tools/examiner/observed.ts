/** Reads what the API showed: the stored sections, and what a reply asks and offers. */
import type { Asking, FieldOption, ReplyData, SectionDetail } from "../../shared/client/mod.ts";
import { payloads } from "../../shared/contract/payloads.ts";
import { keyOf } from "../../shared/definition/places.ts";
import type { FieldValue } from "../../shared/definition/values.ts";
import { SECTION_IDS, splitKey } from "./examined_fields.ts";

/** Section id → the section as the API last showed it. */
export type Canvas = Record<string, SectionDetail>;

export function keyOnWire(ids: { section_id: string; field_id: string }): string {
  return keyOf({ section: ids.section_id, field: ids.field_id });
}

export function storedAt(canvas: Canvas, place: string): FieldValue {
  const [section, field] = splitKey(place);
  return canvas[section]?.fields[field] ?? "";
}

export function suggestionAt(canvas: Canvas, place: string): FieldValue | undefined {
  const [section, field] = splitKey(place);
  return canvas[section]?.suggestions.find(({ field_id }) => field_id === field)?.value;
}

/** The field that a question, or a choice about a suggestion, is about. */
export function placeAsked(asking: Asking | undefined): string | undefined {
  if (asking?.kind !== "field" && asking?.kind !== "choice") return undefined;
  return asking.field_id && keyOf({ section: asking.section_id, field: asking.field_id });
}

/** The sections that a rating would finish. */
export function sectionsToRate(asking: Asking | undefined): string[] {
  return asking?.kind === "rating" ? [asking.section_id, ...asking.together_with ?? []] : [];
}

export function optionsFor({ options }: ReplyData, place: string): FieldOption[] {
  return options.filter((option) => keyOnWire(option) === place);
}

export function isFinished(canvas: Canvas): boolean {
  return SECTION_IDS.every((id) => canvas[id]?.status === "done");
}

/** Whether the worksheet coach is asking if the last message was the answer for this place. */
export function isInDoubt({ options }: ReplyData, place: string): boolean {
  return options.some(({ payload }) => payload.startsWith(payloads.answer(...splitKey(place), "")));
}
