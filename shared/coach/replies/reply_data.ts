import { type CoachName, NO_RECEIPT, type ReplyData } from "../../contract/messages.ts";
import { type CanvasDefinition, sectionOf } from "../../definition/definition.ts";
import { progressOf } from "../../draft/section_state.ts";
import type { Outcome } from "../../machine/reducer.ts";
import { askingOf } from "../../machine/state.ts";
import { buttonsFor } from "./buttons.ts";
import { changesIn } from "./receipt.ts";

/**
 * A reply's `custom_data`, with an empty receipt. `saved` leaves out a section that was only opened
 * or given a suggestion.
 */
export function replyData(
  definition: CanvasDefinition,
  { thread_id, doc_id }: { thread_id: string; doc_id: string },
  coach: CoachName,
  outcome: Outcome,
): ReplyData {
  const { checkpoint, sections, effects } = outcome;
  const { id, title } = sectionOf(definition, checkpoint.section);
  const saved = [
    ...changesIn(definition, outcome).map(({ section_id }) => section_id),
    ...effects.flatMap((effect) =>
      effect.type === "approved" || effect.type === "rated_low" ? [effect.section] : []
    ),
  ];
  return {
    thread_id,
    doc_id,
    coach,
    section: { id, title, status: sections[id].status },
    progress: progressOf(sections),
    asking: askingOf(checkpoint),
    saved: [...new Set(saved)].map((section_id) => ({
      section_id,
      version: sections[section_id].version,
    })),
    ui_elements: buttonsFor(definition, outcome, coach),
    ...NO_RECEIPT,
  };
}
