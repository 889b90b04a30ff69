/** A canvas as an assistant is shown it: small enough for its context, whatever was pasted in. */
import { clip } from "../../base/text/clean.ts";
import type { CoachComment, SectionView, Standing } from "../../contract/assistant_results.ts";
import type { CanvasDefinition, SectionDefinition } from "../../definition/definition.ts";
import { keyOf, keyOfWire } from "../../definition/places.ts";
import { type FieldValue, isFilled, sameValue, valueText } from "../../definition/values.ts";
import { readDraft } from "../../draft/fields.ts";
import { spokenScript } from "../../draft/privacy.ts";
import { missingFields } from "../../draft/rules.ts";
import {
  figuresToCheck,
  progressOf,
  type Sections,
  stalenessOf,
} from "../../draft/section_state.ts";
import type { KeptComment } from "../../features/coaching/comments.ts";
import { editionOf } from "./edition.ts";

const SHOWN_CHARACTERS = 2000;
const SCRIPT_CHARACTERS = 4000;
const MOST_FIGURES = 20;

export function unlessEmpty<Value extends string | object>(value: Value): Value | undefined {
  return (typeof value === "string" ? value : Object.keys(value)).length > 0 ? value : undefined;
}

function shown(value: FieldValue): FieldValue {
  const text = clip(valueText(value), SHOWN_CHARACTERS);
  return Array.isArray(value) && text ? text.split("\n") : text;
}

export function isCutShort(value: FieldValue): boolean {
  return !sameValue(shown(value), value);
}

export function sectionView(
  definition: CanvasDefinition,
  sections: Sections,
  section: SectionDefinition,
): SectionView {
  const state = sections[section.id];
  const { fields, notes } = readDraft(section, state.content);
  const key = (field: string): string => keyOf({ section: section.id, field });
  const ids = section.fields.map(({ id }) => id);
  const filled = ids.filter((id) => isFilled(fields[id]));
  const keysOf = (some: string[]): string[] | undefined => unlessEmpty(some.map(key));
  const byKey = <Value>(pairs: [string, Value][]): Record<string, Value> | undefined =>
    unlessEmpty(Object.fromEntries(pairs.map(([id, value]) => [key(id), value])));
  const { edited_since_approval, changed_sources } = stalenessOf(definition, sections, section.id);
  const noted = notes.map(({ heading, text }) => `${heading}\n${text}`).join("\n").trim();
  return {
    section: section.id,
    title: section.title,
    status: state.status === "done" ? "approved" : filled.length > 0 ? "unapproved" : "empty",
    score: state.score ?? undefined,
    private: section.private || undefined,
    edited_since_approval: edited_since_approval || undefined,
    builds_on_changed: unlessEmpty(changed_sources),
    fields: byKey(filled.map((id) => [id, shown(fields[id])])),
    still_empty: keysOf(missingFields(section, fields).map(({ id }) => id)),
    optional_empty: keysOf(
      section.fields.filter(({ id, optional }) => optional && !filled.includes(id)).map(({ id }) =>
        id
      ),
    ),
    typed_by_owner: keysOf(filled.filter((id) => state.typed_fields.includes(id))),
    cut_short: keysOf(filled.filter((id) => isCutShort(fields[id]))),
    figures_to_check: byKey(
      filled.filter((id) => figuresToCheck(state, id).length > 0)
        .map((id) => [id, figuresToCheck(state, id).slice(0, MOST_FIGURES)]),
    ),
    suggestions: byKey(state.suggestions.map(({ field_id, value }) => [field_id, shown(value)])),
    owners_notes: unlessEmpty(clip(noted, SHOWN_CHARACTERS)),
  };
}

export function commentView(comment: KeptComment): CoachComment {
  const { author, text, value, decision, replies } = comment;
  return {
    field: keyOfWire(comment),
    coach: author ?? "",
    text: unlessEmpty(text),
    suggests: value === null ? undefined : valueText(value),
    decision: decision ?? undefined,
    replies: unlessEmpty(replies.map((reply) => ({ by: reply.side, text: reply.text }))),
  };
}

export function standingOf(
  docId: string,
  definition: CanvasDefinition,
  sections: Sections,
): Omit<Standing, "next_step"> {
  const script = spokenScript(definition, sections);
  return {
    doc_id: docId,
    edition: editionOf(docId, sections),
    progress: progressOf(sections),
    said_aloud: script?.text
      ? { text: clip(script.text, SCRIPT_CHARACTERS), seconds: script.seconds }
      : undefined,
  };
}
