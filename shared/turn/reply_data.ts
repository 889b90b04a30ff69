import { type AgentDefinition, sectionOf } from "../canvas/definition.ts";
import { progressOf } from "../canvas/section_state.ts";
import type { CoachName, ReplyData } from "../contract/messages.ts";
import { buttonsFor } from "../machine/buttons.ts";
import { changesIn, NO_RECEIPT } from "../machine/receipt.ts";
import type { Outcome } from "../machine/reducer.ts";
import { askingOf } from "../machine/state.ts";

/**
 * A reply's `custom_data`, with an empty receipt. `saved` leaves out a section that was only opened
 * or given a suggestion.
 */
export function replyData(
  agent: AgentDefinition,
  { thread_id, doc_id }: { thread_id: string; doc_id: string },
  coach: CoachName,
  outcome: Outcome,
): ReplyData {
  const { checkpoint, sections, effects } = outcome;
  const { id, title } = sectionOf(agent, checkpoint.section);
  const saved = [
    ...changesIn(agent, outcome).map(({ section_id }) => section_id),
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
    ui_elements: buttonsFor(agent, outcome, coach),
    ...NO_RECEIPT,
  };
}
