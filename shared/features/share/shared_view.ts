import type { SharedCanvas } from "../../contract/features.ts";
import type { PublicDefinition } from "../../definition/definition.ts";
import { fieldsAt, type Place, placesOf, valueAt } from "../../definition/places.ts";
import { publicKeys } from "../../definition/references.ts";
import type { CanvasFields } from "../../definition/values.ts";
import { privateQuoteTest, withoutPrivate } from "../../draft/privacy.ts";
import type { Sections } from "../../draft/section_state.ts";
import { markWarnings } from "../check/marks.ts";

const TOKEN_BYTES = 24;

export function newShareToken(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(TOKEN_BYTES));
  return btoa(String.fromCharCode(...bytes)).replaceAll("+", "-").replaceAll("/", "_");
}

function sharedPlaces(definition: PublicDefinition): Place[] {
  const keys = publicKeys(definition);
  return placesOf(definition).filter(({ key }) => keys.has(key));
}

export function shareWarnings(definition: PublicDefinition, sections: Sections): string[] {
  return markWarnings(sections, sharedPlaces(definition));
}

/** `title` is one that the owner gave, never the default. */
export function sharedView(
  definition: PublicDefinition,
  title: string | null,
  canvas: CanvasFields,
): SharedCanvas {
  const visible = withoutPrivate(definition, canvas);
  return {
    agent_id: definition.id,
    title: title && !privateQuoteTest(definition, canvas)(title) ? title : definition.title,
    fields: fieldsAt(sharedPlaces(definition), (place) => valueAt(visible, place)),
  };
}
