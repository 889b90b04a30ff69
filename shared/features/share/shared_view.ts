import type { SharedCanvas } from "../../contract/features.ts";
import type { PublicDefinition } from "../../definition/definition.ts";
import { fieldsAt, valueAt } from "../../definition/places.ts";
import { publicPlaces } from "../../definition/references.ts";
import type { CanvasFields } from "../../definition/values.ts";
import { privateQuoteTest, withoutPrivate } from "../../draft/privacy.ts";
import type { Sections } from "../../draft/section_state.ts";
import { markWarnings } from "../check/marks.ts";

const TOKEN_BYTES = 24;

export function newShareToken(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(TOKEN_BYTES));
  return btoa(String.fromCharCode(...bytes)).replaceAll("+", "-").replaceAll("/", "_");
}

export function shareWarnings(definition: PublicDefinition, sections: Sections): string[] {
  return markWarnings(sections, publicPlaces(definition));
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
    fields: fieldsAt(publicPlaces(definition), (place) => valueAt(visible, place)),
  };
}
