/** The one decision on whether a write lands. It reads state, never wording. Pure. */
import { LIMITS } from "../base/limits.ts";
import { fieldOf, type SectionDefinition } from "../definition/definition.ts";
import { type FieldValue, isFilled, sameValue } from "../definition/values.ts";
import { normalizeValue } from "./fields.ts";
import { fitsSizeLimit, jsonBytes } from "./parse_document.ts";
import {
  fieldsOf,
  type SectionState,
  type Suggestion,
  type SuggestionReason,
  withField,
  withSuggestion,
} from "./section_state.ts";

/**
 * What a writer may replace.
 * - `any_text`: the owner gave or chose the new text.
 * - `chat_text`: the coach, which leaves what the owner typed in the editor.
 * - `no_text`: it may only fill an empty field.
 * - `ask_first`: even an empty field waits for the owner's yes.
 * - `on_evidence`: the same, for a revision from what customers said.
 */
export type Mandate = "any_text" | "chat_text" | "no_text" | "ask_first" | "on_evidence";

export interface Write extends Pick<Suggestion, "passage" | "source" | "doubt" | "guess"> {
  field: string;
  /** An empty value clears the field. */
  value: FieldValue;
  mandate: Mandate;
  /** The field has changed since the writer read it. */
  stale?: boolean;
  /** The value's figures that the owner never gave. */
  to_check?: string[];
}

export type Verdict =
  | { outcome: "applied" | "unchanged" | "too_large" }
  | { outcome: "suggested"; reason: SuggestionReason };

function reasonToAsk(
  { field, mandate, stale }: Write,
  current: FieldValue,
  { typed_fields }: SectionState,
): SuggestionReason | undefined {
  if (mandate === "on_evidence") return "evidence";
  if (stale) return "edited_meanwhile";
  if (mandate === "ask_first") return "imported";
  if (!isFilled(current) || mandate === "any_text") return undefined;
  return mandate === "no_text" || typed_fields.includes(field) ? "replaces_answer" : undefined;
}

/** What becomes of a write, and the section's state after it. */
export function decideWrite(
  section: SectionDefinition,
  state: SectionState,
  write: Write,
): Verdict & { state: SectionState } {
  const { field, to_check = [], passage, source, doubt, guess } = write;
  const value = normalizeValue(fieldOf(section, field), write.value);
  const current = fieldsOf(section, state)[field];
  if (sameValue(value, current)) return { outcome: "unchanged", state };
  const written = withField(section, state, field, value, to_check);
  if (written.content && !fitsSizeLimit(written.content)) return { outcome: "too_large", state };
  const reason = reasonToAsk(write, current, state);
  if (!reason) return { outcome: "applied", state: written };
  const suggestion = {
    field_id: field,
    value,
    reason,
    ...passage !== undefined && { passage },
    ...source !== undefined && { source },
    ...doubt !== undefined && { doubt },
    ...guess && { guess },
    ...to_check.length > 0 && { to_check },
  };
  const offered = withSuggestion(state, suggestion);
  // Each fits the section alone. Together they could be many times its size, in every answer.
  const isPiledUp =
    jsonBytes(offered.suggestions.map(({ value }) => value)) > LIMITS.document_bytes;
  return isPiledUp
    ? { outcome: "too_large", state }
    : { outcome: "suggested", reason, state: offered };
}
