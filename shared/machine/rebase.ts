import { type AgentDefinition, findSection } from "../canvas/definition.ts";
import { buildDocument, partsOf } from "../canvas/fields.ts";
import { sameContent } from "../canvas/parse_document.ts";
import { fieldsOf, type Sections } from "../canvas/section_state.ts";
import type { Action } from "./actions.ts";

/**
 * Fits actions that were made for `seen` to sections that have changed since. The user wins:
 * text for a field that they edited becomes a suggestion, and a rating of older text lapses.
 */
export function rebase(
  agent: AgentDefinition,
  actions: readonly Action[],
  seen: Sections,
  now: Sections,
): Action[] {
  return actions.map((action): Action => {
    const section = "section" in action ? findSection(agent, action.section) : undefined;
    if (!section) return action;
    const [old, fresh] = [seen[section.id], now[section.id]];
    if (action.type === "rate") {
      const unchanged = sameContent(fieldsOf(section, old), fieldsOf(section, fresh));
      const wasCurrent = (action.version ?? old.version) === old.version;
      return unchanged && wasCurrent
        ? { ...action, version: fresh.version }
        : { type: "notify", notice: "stale_button" };
    }
    if (!("field" in action) || action.field === undefined) return action;

    const [oldBlocks, freshBlocks] = [old, fresh].map(({ content }) =>
      partsOf(section, content ?? buildDocument(section))
        .find((part) => part.field?.id === action.field)?.blocks
    );
    if (sameContent(oldBlocks, freshBlocks)) return action;
    const asSuggestion = {
      type: "suggest",
      section: section.id,
      field: action.field,
      reason: "edited_meanwhile",
    } as const;
    if (action.type === "set_field") return { ...asSuggestion, value: action.value };
    if (action.type === "add_items") {
      return {
        ...asSuggestion,
        value: [fieldsOf(section, fresh)[action.field], action.items].flat(),
      };
    }
    return action.type === "resolve_suggestion"
      ? { type: "notify", notice: "stale_button" }
      : action;
  });
}
