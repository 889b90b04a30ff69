/** Applies the parts of one import in turn, and accounts for them as one. Pure. */
import type { ImportedField } from "../../contract/import.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import { keyOfWire, nameOf, placesOf } from "../../definition/places.ts";
import { sameValue } from "../../definition/values.ts";
import type { Sections } from "../../draft/section_state.ts";
import type { Applied } from "./apply.ts";
import { quoted } from "./summary.ts";

export interface Combined extends Applied {
  remarks: string[];
}

/** A field has room for one suggestion. The coach's guesses are no loss. */
function displaced(definition: CanvasDefinition, before: Sections, { fields }: Applied): string[] {
  return placesOf(definition).flatMap((place) => {
    const offered = fields.find((field) => keyOfWire(field) === place.key);
    const earlier = before[place.section.id].suggestions
      .find(({ field_id, guess }) => field_id === place.field.id && !guess);
    const isLost = earlier && offered?.outcome === "suggested" &&
      !sameValue(earlier.value, offered.value);
    return isLost ? [`${quoted(earlier.value)} for ${nameOf(place)}`] : [];
  });
}

export function inTurn(
  definition: CanvasDefinition,
  before: Sections,
  parts: readonly ((sections: Sections) => Applied)[],
): Combined {
  let [sections, notesAdded] = [before, 0];
  const fields: ImportedField[] = [];
  const replaced: string[] = [];
  for (const part of parts) {
    const applied = part(sections);
    replaced.push(...displaced(definition, sections, applied));
    fields.push(...applied.fields);
    notesAdded += applied.notesAdded;
    sections = applied.sections;
  }
  const byPlace = Map.groupBy(fields, keyOfWire);
  return {
    sections,
    notesAdded,
    fields: placesOf(definition).flatMap(({ key }) => {
      const all = byPlace.get(key) ?? [];
      const latest = (wanted: ImportedField["outcome"]): ImportedField[] =>
        all.filter(({ outcome }) => outcome === wanted).slice(-1);
      const changes = [...latest("filled"), ...latest("suggested")];
      return changes.length > 0 ? changes : latest("unchanged");
    }),
    remarks: replaced.length > 0 ? [`Earlier suggestions gave way: ${replaced.join("; ")}.`] : [],
  };
}
