/** One turn of the worksheet coach at a chosen question, with no database. */
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { changesIn } from "../../shared/coach/replies/receipt.ts";
import { worksheetCoach } from "../../shared/coach/worksheet/worksheet_coach.ts";
import type { CanvasDefinition } from "../../shared/definition/definition.ts";
import { idOf, keyOfWire, placesOf } from "../../shared/definition/places.ts";
import { completeSections, withField } from "../../shared/draft/section_state.ts";
import { reduce } from "../../shared/machine/reducer.ts";
import { firstCheckpoint, type MachineState } from "../../shared/machine/state.ts";

/** `key` is `section.field`. Every field before it holds its first example. */
export function stateAt(key: string): { definition: CanvasDefinition; state: MachineState } {
  for (const definition of CANVAS_TYPES) {
    const places = placesOf(definition);
    const at = places.findIndex((place) => place.key === key);
    if (at < 0) continue;
    const sections = completeSections(definition, {});
    for (const { section, field } of places.slice(0, at)) {
      sections[section.id] = withField(section, sections[section.id], field.id, field.examples[0]);
    }
    const asked = idOf(places[at]);
    sections[asked.section] = { ...sections[asked.section], status: "in_progress" };
    const checkpoint = { ...firstCheckpoint(definition), ...asked, phase: "asking" as const };
    return { definition, state: { checkpoint, sections } };
  }
  throw new RangeError(`No canvas has the field ${key}`);
}

/** The fields that the message put text into, and the question that follows. */
export function turnAt(key: string, message: string): { saved: string[]; goesTo: string } {
  const { definition, state } = stateAt(key);
  const actions = worksheetCoach({ definition, state, message, recent: [] });
  const outcome = reduce(definition, state, actions);
  const { section, field } = outcome.checkpoint;
  return { saved: changesIn(definition, outcome).map(keyOfWire), goesTo: `${section}.${field}` };
}
