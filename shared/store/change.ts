import type { CanvasDefinition } from "../definition/definition.ts";
import { sameContent } from "../draft/parse_document.ts";
import { FORMER_CHARACTERS, type OldSecrets, oldSecrets } from "../draft/privacy.ts";
import { defaultTitle, type Sections, type SectionState } from "../draft/section_state.ts";

/** A section's new state. It has `content` only when the draft changed, which leaves a revision. */
type SectionWrite =
  & { section_id: string }
  & Omit<SectionState, "content" | "version">
  & Partial<Pick<SectionState, "content">>;

/** Writes that apply together, and only while every named section is at its base version. */
export interface Change {
  base_versions: Record<string, number>;
  writes: SectionWrite[];
  default_title: string | null;
  /** The name of the owner's own assistant, if the change is its. */
  assistant?: string;
  old_secrets?: OldSecrets & { most_characters: number };
}

/** The change from one state to another. `dependsOn` names unwritten sections that must not have moved. */
export function changeBetween(
  definition: CanvasDefinition,
  before: Sections,
  after: Sections,
  dependsOn: readonly string[] = [],
): Change {
  const written = Object.keys(after).filter((id) => !sameContent(before[id], after[id]));
  // The title comes from its section, so a stale copy of that section would set a stale title.
  const checked = [...written, ...dependsOn, ...definition.titleField?.split(".", 1) ?? []];
  const old = oldSecrets(definition, before, after);
  return {
    base_versions: Object.fromEntries(checked.map((id) => [id, before[id].version])),
    writes: written.map((id) => {
      const { content, version: _version, ...rest } = after[id];
      return {
        section_id: id,
        ...rest,
        ...!sameContent(content, before[id].content) && { content },
      };
    }),
    default_title: defaultTitle(definition, after),
    old_secrets: old && { ...old, most_characters: FORMER_CHARACTERS },
  };
}
