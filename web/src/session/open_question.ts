import type { ReplyData, SectionDetail } from "../../../shared/client/mod.ts";
import { isFilled } from "../../../shared/definition/values.ts";
import { readRating } from "./ratings.ts";

/** Whether something done outside the conversation has answered a reply's question, or undone it. */
export function isOvertaken(
  { asking, ui_elements }: ReplyData,
  sections: SectionDetail[],
): boolean {
  if (asking.kind === "nothing") return sections.some(({ status }) => status !== "done");
  const section = sections.find(({ section_id }) => section_id === asking.section_id);
  if (!section) return false;
  if (section.status === "done") return true;
  if (asking.kind === "field") return !asking.refining && isFilled(section.fields[asking.field_id]);
  if (asking.kind === "choice" && asking.field_id) {
    return !section.suggestions.some(({ field_id }) => field_id === asking.field_id);
  }
  return ui_elements.some(({ payload }) =>
    (readRating(payload)?.versions[section.section_id] ?? Infinity) < section.version
  );
}
