/** Turns a model's entries into proposals. It marks figures, and names what it cannot keep. Pure. */
import * as z from "zod";
import { clip, fold } from "../../base/text/clean.ts";
import { figureChecker } from "../../base/text/figures.ts";
import { splitList } from "../../base/text/lists.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import { nameOf, type Place, placesOf } from "../../definition/places.ts";
import { type FieldValue, isFilled, sameValue, valueText } from "../../definition/values.ts";
import { normalizeValue } from "../../draft/fields.ts";
import { isPlaceholder } from "../../draft/rules.ts";
import type { Findings, Remark } from "./findings.ts";
import { passageAt, quoteFinder, spanning, type Stretch } from "./passages.ts";
import type { Notes } from "./sort_sources.ts";
import { quoted } from "./summary.ts";

const entrySchema = z.object({
  passage: z.string().catch(""),
  field: z.string(),
  value: z.union([z.string(), z.array(z.string())]),
});

const MOST_UNPLACED = 12;
const UNPLACED_CHARACTERS = 400;

/** What a model answered with. Nothing in it has been checked. */
export interface Answered {
  fields: readonly unknown[];
  other: readonly unknown[];
}

/** A passage that is not in the text is not shown as the text's, but its proposal stands. */
export function vetEntries(
  definition: CanvasDefinition,
  notes: readonly Notes[],
  { fields: entries, other }: Answered,
): Findings {
  const places = placesOf(definition);
  const find = quoteFinder(notes);
  const kept = new Map<Place, { value: FieldValue; found?: Stretch }>();
  const leftOut = new Set<string>();
  for (const given of entries) {
    const entry = entrySchema.safeParse(given).data;
    if (!entry) {
      leftOut.add(`${quoted(JSON.stringify(given))} could not be read`);
      continue;
    }
    if (!isFilled(entry.value)) continue;
    const place = places.find(({ key }) => key === fold(entry.field));
    if (!place) {
      leftOut.add(`${quoted(entry.value)} names no field of the canvas`);
      continue;
    }
    const { field } = place;
    const items = typeof entry.value === "string" && field.items &&
      splitList(entry.value, field.label);
    const value = normalizeValue(field, items || entry.value);
    const found = find(entry.passage);
    const earlier = kept.get(place);
    if (isPlaceholder(value)) leftOut.add(`${quoted(value)} is no answer for ${nameOf(place)}`);
    else if (!earlier) kept.set(place, { value, found });
    else if (field.items) {
      const merged = [...new Set([earlier.value, value].flat())];
      kept.set(place, { value: merged, found: spanning(earlier.found, found) });
    } else if (!sameValue(earlier.value, value)) {
      leftOut.add(`${quoted(value)} is a second answer for ${nameOf(place)}`);
    }
  }
  const unplaced: Remark[] = [];
  for (const quote of new Set(other.map(String).filter(isFilled))) {
    const found = find(quote);
    if (!found || unplaced.length >= MOST_UNPLACED) {
      leftOut.add(`${quoted(quote)} was suggested nowhere`);
    } else unplaced.push({ from: found.from, text: clip(passageAt(found), UNPLACED_CHARACTERS) });
  }
  const unfamiliarIn = figureChecker(() => notes.map(({ text }) => text).join("\n"));
  return {
    proposals: Array.from(kept, ([place, { value, found }]) => ({
      place,
      value,
      passage: found && passageAt(found),
      source: found?.from.name,
      to_check: unfamiliarIn(valueText(value)),
    })),
    unplaced,
    discarded: leftOut.size,
    remarks: [],
    leftOut: Array.from(leftOut, (text) => ({ text: `${text}.` })),
  };
}
