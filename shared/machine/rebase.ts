import { findSection, type PublicDefinition } from "../definition/definition.ts";
import { buildDocument, partsOf } from "../draft/fields.ts";
import { sameContent } from "../draft/parse_document.ts";
import { fieldsOf, type Sections } from "../draft/section_state.ts";
import type { Action } from "./actions.ts";

/** No section has it, so a rating for it is stale. */
const NO_VERSION = -1;

/**
 * Fits actions that were made for `seen` to sections that have changed since. The user wins:
 * a write to a field that they edited is stale, and a rating of older text lapses. So does a change
 * to any of the entries of evidence that have moved on.
 */
export function rebase(
  definition: PublicDefinition,
  actions: readonly Action[],
  seen: Sections,
  now: Sections,
  staleEntries: readonly string[] = [],
): Action[] {
  return actions.map((action): Action => {
    if (action.type === "change_entry" && staleEntries.includes(action.change.entry.entry_id)) {
      return { type: "notify", notice: "entry_changed" };
    }
    const section = "section" in action ? findSection(definition, action.section) : undefined;
    if (!section) return action;
    const [old, fresh] = [seen[section.id], now[section.id]];
    if (action.type === "rate") {
      const unchanged = sameContent(fieldsOf(section, old), fieldsOf(section, fresh));
      const wasCurrent = (action.version ?? old.version) === old.version;
      return { ...action, version: unchanged && wasCurrent ? fresh.version : NO_VERSION };
    }
    if (!("field" in action) || action.field === undefined) return action;

    const [oldBlocks, freshBlocks] = [old, fresh].map(({ content }) =>
      partsOf(section, content ?? buildDocument(section))
        .find((part) => part.field?.id === action.field)?.blocks
    );
    if (sameContent(oldBlocks, freshBlocks)) return action;
    if (action.type === "set_field" || action.type === "add_items" || action.type === "edit_item") {
      return { ...action, stale: true };
    }
    return action.type === "resolve_suggestion"
      ? { type: "notify", notice: "stale_button" }
      : action;
  });
}
