/** The canvas that a document was started from, and what the new one takes over. Pure. */
import type { PublicDefinition } from "../definition/definition.ts";
import { fieldsAt, placesOf, valueAt } from "../definition/places.ts";
import { composeWith, keysIn } from "../definition/prose.ts";
import { publicPlaces } from "../definition/references.ts";
import { type CanvasFields, isFilled, valueOfKey } from "../definition/values.ts";
import { namesIn } from "../definition/wording.ts";
import { withoutPrivate } from "./privacy.ts";
import { completeSections, figuresToCheck, type Sections } from "./section_state.ts";
import { decideWrite } from "./write_policy.ts";

export interface Origin {
  definition: PublicDefinition;
  /** Its `facts` and what its share link would show: nothing that a pitch could not repeat. */
  canvas: CanvasFields;
  /** By `section.field`: the figures there that its owner has not confirmed. */
  unconfirmed: Record<string, string[]>;
}

export function originOf(definition: PublicDefinition, sections: Sections): Origin {
  const visible = withoutPrivate(definition, sections);
  const given = publicPlaces(definition, Object.values(definition.facts));
  return {
    definition,
    canvas: fieldsAt(given, (place) => valueAt(visible, place)),
    unconfirmed: Object.fromEntries(
      placesOf(definition).map(({ key, section, field }) => [
        key,
        figuresToCheck(sections[section.id], field.id),
      ]),
    ),
  };
}

/** A new canvas with each field that the origin can fill. A marked figure stays marked. */
export function knownSections(definition: PublicDefinition, origin: Origin): Sections {
  const given = origin.definition.facts;
  const facts = Object.fromEntries(
    Object.entries(given).map(([name, key]) => [name, valueOfKey(origin.canvas, key)]),
  );
  const names = namesIn(origin.definition, origin.canvas);
  const sections = completeSections(definition, {});
  for (const { section, field } of placesOf(definition)) {
    if (!field.known) continue;
    const value = composeWith([field.known], { facts }, names);
    if (!isFilled(value)) continue;
    const to_check = keysIn([field.known])
      .flatMap((key) => origin.unconfirmed[given[key.split(".")[1]]]);
    const write = { field: field.id, value, to_check, mandate: "no_text" } as const;
    // Still pending: the owner has yet to see it, and the coach to open it.
    sections[section.id] = {
      ...decideWrite(section, sections[section.id], write).state,
      status: "pending",
    };
  }
  return sections;
}
