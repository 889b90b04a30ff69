import { type PublicDefinition, sectionOf } from "../definition/definition.ts";
import { keyOf, type PlaceId } from "../definition/places.ts";
import type { Fields, FieldValue } from "../definition/values.ts";
import { missingFields } from "../draft/rules.ts";
import { fieldsOf, type Sections, type SectionState } from "../draft/section_state.ts";
import type { Effect, Notice } from "./actions.ts";
import type { Checkpoint, MachineState } from "./state.ts";
import { type Move, type Position, positionAfter } from "./transitions.ts";

/** A revision from evidence is none: it waits beside a section that may well be approved. */
export function isWrite(
  effect: Effect,
): effect is Extract<Effect, { type: "saved" | "suggested" }> {
  return effect.type === "saved" || effect.type === "suggested" && effect.reason !== "evidence";
}

/** The reducer's working copy for one turn. It never changes the state that it starts from. */
export class Step {
  readonly definition: PublicDefinition;
  readonly before: MachineState;
  readonly sections: Sections;
  readonly checkpoint: Checkpoint;
  readonly effects: Effect[] = [];
  position: Position;
  /** Whether an action has moved the conversation. */
  moved = false;

  constructor(definition: PublicDefinition, before: MachineState) {
    this.definition = definition;
    this.before = before;
    this.sections = { ...before.sections };
    this.checkpoint = structuredClone(before.checkpoint);
    this.position = before.checkpoint.phase;
  }

  move(move: Move, field: string | null = null): void {
    this.position = positionAfter(this.position, move);
    this.checkpoint.field = field;
    delete this.checkpoint.follow_up;
    this.moved = true;
  }

  notify(notice: Notice): void {
    this.effects.push({ type: "notice", notice });
  }

  update(id: string, change: Partial<SectionState>): void {
    this.sections[id] = { ...this.sections[id], ...change };
  }

  fields(id: string): Fields {
    return fieldsOf(sectionOf(this.definition, id), this.sections[id]);
  }

  value({ section, field }: PlaceId): FieldValue {
    return this.fields(section)[field];
  }

  isComplete(id: string): boolean {
    return missingFields(sectionOf(this.definition, id), this.fields(id)).length === 0;
  }

  /** Whether this turn wrote, or suggested, something for the field or anywhere in the section. */
  touched({ section, field }: { section: string; field?: string }): boolean {
    return this.effects.some((effect) =>
      isWrite(effect) && effect.section === section &&
      (field === undefined || effect.field === field)
    );
  }

  /** Records a thing that happens once for a field. Returns false if it already has. */
  once(list: "asked_once" | "advised", target: PlaceId): boolean {
    if (this.checkpoint[list].includes(keyOf(target))) return false;
    this.checkpoint[list].push(keyOf(target));
    return true;
  }
}
