/** Where a conversation goes on from, once the whole canvas has changed under it. Pure. */
import type { PublicDefinition } from "../../definition/definition.ts";
import type { Sections } from "../../draft/section_state.ts";
import type { Checkpoint, Phase } from "../../machine/state.ts";

export interface Resumption {
  /** Laid over each thread's checkpoint. */
  position: Omit<Checkpoint, "asked_once" | "advised">;
  /** A thread in one of these stays where it is. */
  settled_phases: Phase[];
}

/**
 * At the first unfinished section, with no field asked for. So words that were meant for an earlier
 * question are not stored as an answer, and the next turn chooses what to ask.
 */
export function resumptionOf(definition: PublicDefinition, sections: Sections): Resumption {
  const ids = definition.sections.map(({ id }) => id);
  const unfinished = ids.find((id) => sections[id].status !== "done");
  return {
    position: {
      phase: "asking",
      section: unfinished ?? ids[ids.length - 1],
      field: null,
      return_to: [],
      postponed: [],
      rated_with: [],
    },
    settled_phases: unfinished ? ["new"] : ["new", "finished"],
  };
}

/** Of the sections with no draft, just the one that the conversation is at is in progress. */
export function withOpenSection(
  sections: Sections,
  { position }: Resumption,
  emptied: readonly string[],
): Sections {
  return Object.fromEntries(
    Object.entries(sections).map(([id, state]) => [
      id,
      state.content && !emptied.includes(id)
        ? state
        : { ...state, status: id === position.section ? "in_progress" : "pending" },
    ]),
  );
}
