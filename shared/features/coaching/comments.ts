/** Comments as either side is shown them, and what accepting one does. Pure. */
import { fingerprint } from "../../base/text/fingerprint.ts";
import { withoutMarkers } from "../../base/text/lists.ts";
import type { FieldComment, Side } from "../../contract/comments.ts";
import {
  type FieldDefinition,
  findField,
  findSection,
  type PublicDefinition,
} from "../../definition/definition.ts";
import { keyOfWire, type Place } from "../../definition/places.ts";
import {
  type CanvasFields,
  type FieldValue,
  sameValue,
  valueOfKey,
  valueText,
} from "../../definition/values.ts";
import { afterAccepting } from "../../draft/edits.ts";
import { normalizeValue } from "../../draft/fields.ts";
import { fieldsOf, type SectionState } from "../../draft/section_state.ts";
import type { Review } from "./shown.ts";

/** A comment as it is stored and exported. */
export interface KeptComment
  extends Omit<FieldComment, "field_changed" | "partly_hidden" | "awaits" | "reaches_coach"> {
  /** What `wordingMark` gave for the field as the coach read it. */
  seen: string | null;
}

export interface StoredComment extends KeptComment {
  /** The most that its coach may do now. */
  coach_may: Review | null;
}

export function wordingMark(value: FieldValue): string {
  return fingerprint(valueText(value));
}

function otherSide(side: Side): Side {
  return side === "coach" ? "owner" : "coach";
}

/** Nothing for a field that the definition no longer has. */
export function placeOf(
  definition: PublicDefinition,
  ids: Pick<KeptComment, "section_id" | "field_id">,
): Place | undefined {
  const section = findSection(definition, ids.section_id);
  const field = section && findField(section, ids.field_id);
  return field && { key: keyOfWire(ids), section, field };
}

/** The two ways in which a coach may have been shown the canvas as it now is. */
export interface Wordings {
  whole: CanvasFields;
  withoutSecrets: CanvasFields;
}

/** Without `wordings`, no comment is compared with its field. */
export function commentViews(
  definition: PublicDefinition,
  comments: readonly StoredComment[],
  wordings: Wordings = { whole: {}, withoutSecrets: {} },
): FieldComment[] {
  const marks = new Map<string, string[]>();
  return comments.flatMap(({ seen, coach_may, ...comment }) => {
    const place = placeOf(definition, comment);
    if (!place) return [];
    const { key, section } = place;
    const [whole, part] = marks.get(key) ?? [wordings.whole, wordings.withoutSecrets]
      .map((canvas) => wordingMark(valueOfKey(canvas, key)));
    marks.set(key, [whole, part]);
    const hadPart = seen === part || (seen !== whole && coach_may !== "review_private");
    return [{
      ...comment,
      field_changed: seen !== null && seen !== whole && seen !== part,
      partly_hidden: !section.private && whole !== part && hadPart,
      awaits: comment.is_resolved ? null : otherSide(comment.replies.at(-1)?.side ?? "coach"),
      reaches_coach: section.private ? coach_may === "review_private" : coach_may !== null,
    }];
  });
}

/** A coach's wording as a field will hold it. A list has bullets or numbers of its own. */
export function suggestedFor(field: FieldDefinition, value: FieldValue): FieldValue {
  const normal = normalizeValue(field, value);
  return typeof normal === "string" ? normal : normalizeValue(field, withoutMarkers(normal));
}

/** The section with a coach's wording in it. What the AI coach has suggested there goes on waiting. */
export function withAccepted(
  { section, field }: Place,
  state: SectionState,
  value: FieldValue,
): SectionState {
  const written = afterAccepting(section, state, { field: field.id, value });
  const fields = fieldsOf(section, written);
  const suggestions = state.suggestions
    .filter((each) => !sameValue(each.value, fields[each.field_id]));
  return { ...written, suggestions };
}
