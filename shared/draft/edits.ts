/** The edits that a user makes to a section outside the conversation. Pure. */
import { ApiError } from "../base/errors.ts";
import { joinWithAnd } from "../base/text/words.ts";
import type { PublicDefinition, SectionDefinition } from "../definition/definition.ts";
import { sameContent } from "./parse_document.ts";
import { missingFields } from "./rules.ts";
import {
  approvalOf,
  fieldsOf,
  type Sections,
  type SectionState,
  type SectionStatus,
  withoutSuggestion,
  withUserEdit,
} from "./section_state.ts";
import type { TiptapDocument } from "./tiptap.ts";
import { decideWrite, type Write } from "./write_policy.ts";

export interface Save {
  content: TiptapDocument;
  score?: number | null;
  status?: SectionStatus | null;
}

export function requireVersion({ version }: SectionState, base: number | null | undefined): void {
  if ((base ?? version) === version) return;
  throw new ApiError(
    "version_conflict",
    `The section is at version ${version}, but this change was made to version ${base}`,
    { current_version: version },
  );
}

export function afterSave(
  definition: PublicDefinition,
  sections: Sections,
  section: SectionDefinition,
  { content, score, status }: Save,
): SectionState {
  const current = sections[section.id];
  const edited = sameContent(content, current.content)
    ? current
    : withUserEdit(section, current, content);
  const state = { ...edited, score: score ?? edited.score };
  if (!status) return state;
  if (status !== "done") return { ...state, status, approval: null };

  const missing = missingFields(section, fieldsOf(section, state));
  if (missing.length > 0) {
    const headings = joinWithAnd(
      missing.map(({ id, label }) => `${id} (under the heading "${label}")`),
    );
    throw new ApiError("invalid_request", `status cannot be "done" without ${headings}`);
  }
  const approval = approvalOf(definition, { ...sections, [section.id]: state }, section.id);
  return { ...state, status, approval, to_check: [] };
}

/** The state with suggested text that the owner has said yes to. */
export function afterAccepting(
  section: SectionDefinition,
  state: SectionState,
  write: Pick<Write, "field" | "value" | "to_check">,
): SectionState {
  const accepted = decideWrite(section, state, { ...write, mandate: "any_text" });
  if (accepted.outcome !== "too_large") return accepted.state;
  throw new ApiError("too_large", "The suggestion would take the section past its size limit");
}

export function afterDecision(
  section: SectionDefinition,
  state: SectionState,
  suggestionId: string,
  accept: boolean,
): SectionState {
  const suggestion = state.suggestions.find(({ id }) => id === suggestionId);
  if (!suggestion) throw new ApiError("not_found", "That suggestion is no longer waiting");
  if (!accept) return withoutSuggestion(state, suggestion.field_id);
  const { field_id: field, value, to_check } = suggestion;
  return withoutSuggestion(afterAccepting(section, state, { field, value, to_check }), field);
}
