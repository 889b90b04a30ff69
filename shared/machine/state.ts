import type { Asking } from "../contract/messages.ts";
import type { PublicDefinition } from "../definition/definition.ts";
import { hasPlace, type PlaceId } from "../definition/places.ts";
import type { Sections } from "../draft/section_state.ts";

/** What the agent is waiting for. Stored in checkpoints, so never rename one. */
export const PHASES = [
  "new",
  "asking",
  "refining",
  "listing",
  "deciding",
  "rating",
  "polishing",
  "revising",
  "finished",
] as const;
export type Phase = typeof PHASES[number];

/** A thread's position in the flow. The lists hold `section.field` keys. */
export interface Checkpoint {
  phase: Phase;
  section: string;
  field: string | null;
  /** Unfinished sections that the user stepped away from, the latest last. */
  return_to: string[];
  asked_once: string[];
  advised: string[];
  /** Required fields that were left for later, the longest waiting first. */
  postponed?: string[];
  /** The question about a filled field is the model's own, so its answer may be no replacement. */
  follow_up?: true;
  /** Other sections that the awaited rating is for. */
  rated_with?: string[];
  /** The position of the first message that the model is still shown. */
  history_from?: number;
}

export interface MachineState {
  checkpoint: Checkpoint;
  sections: Sections;
}

export function firstCheckpoint(definition: PublicDefinition): Checkpoint {
  return {
    phase: "new",
    section: definition.sections[0].id,
    field: null,
    return_to: [],
    asked_once: [],
    advised: [],
  };
}

/** A stored position, less whatever it names that has since been taken out of the definition. */
export function resumed(definition: PublicDefinition, stored: Checkpoint | null): Checkpoint {
  if (!stored) return firstCheckpoint(definition);
  const isKnown = (section: string): boolean => hasPlace(definition, { section });
  if (!hasPlace(definition, stored)) {
    return { ...firstCheckpoint(definition), history_from: stored.history_from };
  }
  return {
    ...stored,
    return_to: stored.return_to.filter(isKnown),
    ...stored.rated_with && { rated_with: stored.rated_with.filter(isKnown) },
  };
}

export function askedField({ section, field }: Checkpoint): PlaceId | undefined {
  return field === null ? undefined : { section, field };
}

export function isAskedField(checkpoint: Checkpoint, target: PlaceId): boolean {
  return checkpoint.section === target.section && checkpoint.field === target.field;
}

/** Whether the rating buttons are on show. */
export function awaitsVerdict(phase: Phase): boolean {
  return phase === "rating" || phase === "polishing";
}

/** Whether a rating would be taken. */
export function awaitsRating(phase: Phase): boolean {
  return awaitsVerdict(phase) || phase === "revising";
}

export function ratedSections({ section, rated_with = [] }: Checkpoint): string[] {
  return [section, ...rated_with];
}

export function asksTheSame(first: Checkpoint, second: Checkpoint): boolean {
  const samePhase = first.phase === second.phase ||
    (awaitsVerdict(first.phase) && awaitsVerdict(second.phase));
  return samePhase && first.section === second.section && first.field === second.field;
}

/** The position as the API shows it. */
export function askingOf({ phase, section: section_id, field, rated_with }: Checkpoint): Asking {
  if (awaitsVerdict(phase)) {
    return { kind: "rating", section_id, ...rated_with?.length && { together_with: rated_with } };
  }
  if (phase === "revising") return { kind: "choice", section_id };
  if (field === null) return { kind: "nothing" };
  if (phase === "deciding") return { kind: "choice", section_id, field_id: field };
  return {
    kind: "field",
    section_id,
    field_id: field,
    ...phase !== "asking" && { refining: true },
  };
}
