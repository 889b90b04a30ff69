import type { SharedCanvas } from "../../contract/features.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import { placesOf } from "../../definition/places.ts";
import type { CanvasFields } from "../../definition/values.ts";
import { privateQuoteTest, withoutPrivate } from "../../draft/privacy.ts";
import type { Sections } from "../../draft/section_state.ts";
import { markWarnings } from "../check/marks.ts";

const PAIN = ["symptom", "struggle", "cost", "consequence"];
const PAYOFF = ["objective", "desire", "without", "resolution"];

/** What a link shows. A field that is added to the canvas stays hidden until it is named here. */
const SHARED_FIELDS: Record<string, readonly string[]> = {
  // Not `fit`, which is the owner's frank view of whether this customer is worth having.
  icp: ["role", "context", "values", "trigger", "nickname"],
  pain_1: PAIN,
  pain_2: PAIN,
  pain_3: PAIN,
  payoff_1: PAYOFF,
  payoff_2: PAYOFF,
  payoff_3: PAYOFF,
  signature_method: ["name", "principles"],
  mistakes: ["mistakes"],
  prize: ["statement"],
};

const TOKEN_BYTES = 24;

export function newShareToken(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(TOKEN_BYTES));
  return btoa(String.fromCharCode(...bytes)).replaceAll("+", "-").replaceAll("/", "_");
}

export function shareWarnings(definition: CanvasDefinition, sections: Sections): string[] {
  const shown = placesOf(definition)
    .filter(({ section, field }) => SHARED_FIELDS[section.id]?.includes(field.id));
  return markWarnings(sections, shown);
}

/** `title` is one that the owner gave, never the default. */
export function sharedView(
  definition: CanvasDefinition,
  title: string | null,
  canvas: CanvasFields,
): SharedCanvas {
  const visible = withoutPrivate(definition, canvas);
  return {
    title: title && !privateQuoteTest(definition, canvas)(title) ? title : definition.title,
    fields: Object.fromEntries(
      Object.entries(SHARED_FIELDS).filter(([section]) => section in visible).map((
        [section, ids],
      ) => [section, Object.fromEntries(ids.map((id) => [id, visible[section][id]]))]),
    ),
  };
}
