/** Turns a model's entries into proposals. It marks figures, and names what it cannot keep. Pure. */
import * as z from "zod";
import { cleanText, clip, fold, linesOf } from "../../base/text/clean.ts";
import { figureChecker } from "../../base/text/figures.ts";
import { splitList } from "../../base/text/lists.ts";
import { findQuote, tokensOf } from "../../base/text/tokens.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import { nameOf, type Place, placesOf } from "../../definition/places.ts";
import { type FieldValue, isFilled, sameValue, valueText } from "../../definition/values.ts";
import { normalizeValue } from "../../draft/fields.ts";
import { isPlaceholder } from "../../draft/rules.ts";
import type { Proposed } from "./proposal.ts";

const entrySchema = z.object({
  passage: z.string().catch(""),
  field: z.string(),
  value: z.union([z.string(), z.array(z.string())]),
});

const PASSAGE_CHARACTERS = 1500;
const NAMED_CHARACTERS = 80;

interface Stretch {
  start: number;
  end: number;
}

function spanning(first?: Stretch, second?: Stretch): Stretch | undefined {
  if (!first || !second) return first ?? second;
  return { start: Math.min(first.start, second.start), end: Math.max(first.end, second.end) };
}

/** The text's own characters, with the currency sign before them and the punctuation after. */
function passageAt(text: string, { start, end }: Stretch): string {
  const opening = text.slice(Math.max(0, start - 2), start).match(/[\p{Sc}\p{Ps}\p{Pi}¿¡]*$/u);
  const closing = text.slice(end, end + 3).match(/^[\p{Sc}\p{Pe}\p{Pf}%.!?。]*/u);
  const passage = `${opening?.[0] ?? ""}${text.slice(start, end)}${closing?.[0] ?? ""}`;
  return Array.from(passage).slice(0, PASSAGE_CHARACTERS).join("");
}

function quoted(value: FieldValue): string {
  return `“${clip(linesOf(cleanText(valueText(value))).join(" "), NAMED_CHARACTERS)}”`;
}

/** A passage that is not in the text is not shown as the text's, but its proposal stands. */
export function vetEntries(
  definition: CanvasDefinition,
  text: string,
  entries: readonly unknown[],
): Proposed {
  const places = placesOf(definition);
  const tokens = tokensOf(text);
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
    const found = findQuote(tokens, entry.passage);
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
  const unfamiliarIn = figureChecker(() => text);
  return {
    proposals: Array.from(kept, ([place, { value, found }]) => ({
      place,
      value,
      passage: found && passageAt(text, found),
      to_check: unfamiliarIn(valueText(value)),
    })),
    discarded: leftOut.size,
    remarks: leftOut.size > 0 ? [`Left out: ${[...leftOut].join("; ")}.`] : [],
  };
}
