/** What a version holds, and what a canvas becomes when it is restored. Pure. */
import { clip, countCharacters } from "../../base/text/clean.ts";
import { VERSION_NAME_CHARACTERS, type VersionSection } from "../../contract/versions.ts";
import type { PublicDefinition } from "../../definition/definition.ts";
import { sameValue } from "../../definition/values.ts";
import { buildDocument, readDraft } from "../../draft/fields.ts";
import {
  completeSections,
  fieldsOf,
  type Sections,
  type SectionState,
} from "../../draft/section_state.ts";

/** Section id → state, for each section that had a draft. */
export type KeptSections = Record<string, Omit<SectionState, "version" | "suggestions">>;

function completed(definition: PublicDefinition, kept: KeptSections): Sections {
  const stored = Object.entries(kept)
    .map(([id, state]) => [id, { ...state, version: 0, suggestions: [] }]);
  return completeSections(definition, Object.fromEntries(stored));
}

export function sectionsToRead(definition: PublicDefinition, kept: KeptSections): VersionSection[] {
  const sections = completed(definition, kept);
  return definition.sections.map((section) => {
    const { status, score, content } = sections[section.id];
    const { fields, notes } = readDraft(section, content);
    return { section_id: section.id, title: section.title, status, score, fields, notes };
  });
}

export interface Restoration {
  sections: Sections;
  /** Those that the version had not started. In `sections` they have their bare headings. */
  emptied: string[];
}

/** A version has no suggestions, so those that wait go on waiting, unless it has their text. */
export function restoration(
  definition: PublicDefinition,
  now: Sections,
  kept: KeptSections,
): Restoration {
  const then = completed(definition, kept);
  const restored: Restoration = { sections: { ...now }, emptied: [] };
  for (const section of definition.sections) {
    const [current, wanted] = [now[section.id], then[section.id]];
    if (!wanted.content && !current.content) continue;
    if (!wanted.content) restored.emptied.push(section.id);
    const fields = fieldsOf(section, wanted);
    restored.sections[section.id] = {
      ...wanted,
      content: wanted.content ?? buildDocument(section),
      version: current.version,
      suggestions: current.suggestions.filter(({ field_id, value }) =>
        !sameValue(value, fields[field_id])
      ),
    };
  }
  return restored;
}

/** The name under which the canvas is kept before a version is restored. */
export function nameBeforeRestoring(restored: { name: string; is_automatic: boolean }): string {
  // Its own name would nest one more "Before restoring" with each undo.
  if (restored.is_automatic) return "Before undoing a restore";
  const around = (name: string): string => `Before restoring “${name}”`;
  return around(clip(restored.name, VERSION_NAME_CHARACTERS - countCharacters(around(""))));
}
