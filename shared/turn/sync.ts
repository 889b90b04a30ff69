/** The agent's answer to an edit in the editor. It takes no lease and calls no model. */
import { type AgentDefinition, fieldOf, type SectionDefinition } from "../canvas/definition.ts";
import { readDraft } from "../canvas/fields.ts";
import { missingFields } from "../canvas/rules.ts";
import {
  changedFields,
  completeSections,
  type Sections,
  stalenessOf,
} from "../canvas/section_state.ts";
import type { TiptapDocument } from "../canvas/tiptap.ts";
import type { AiMessage, CoachName } from "../contract/messages.ts";
import { describeFallenBehind } from "../machine/describe.ts";
import { question } from "../machine/questions.ts";
import { type Outcome, reduce } from "../machine/reducer.ts";
import { SENTENCES } from "../machine/sentences.ts";
import { asksTheSame, awaitsRating, firstCheckpoint, type MachineState } from "../machine/state.ts";
import type { Rpc } from "../store/rpc.ts";
import { loadSync, recordSync } from "../store/threads.ts";
import { joinWithAnd } from "../text/words.ts";
import { replyData } from "./reply_data.ts";

function describeEdit(
  agent: AgentDefinition,
  section: SectionDefinition,
  sections: Sections,
  seen: TiptapDocument | null,
): string {
  const { fields, missingHeadings } = readDraft(section, sections[section.id].content);
  const labels = (ids: string[]): string =>
    joinWithAnd(ids.map((id) => fieldOf(section, id).label));
  const changed = changedFields(readDraft(section, seen).fields, fields);
  const missing = missingFields(section, fields).map(({ id }) => id);
  return [
    changed.length > 0
      ? SENTENCES.syncChanged(section.title, labels(changed))
      : SENTENCES.syncUnchanged(section.title),
    missing.length > 0 ? SENTENCES.syncMissing(labels(missing)) : SENTENCES.syncComplete,
    ...missingHeadings.length > 0 ? [SENTENCES.syncHeadings(labels(missingHeadings))] : [],
    ...stalenessOf(agent, sections, section.id).edited_since_approval ? [SENTENCES.syncEdited] : [],
    ...describeFallenBehind(agent, sections, [section.id]),
  ].join(" ");
}

/** The question that now stands, if the edit answered or undid the one that was asked. */
function afterEdit(agent: AgentDefinition, state: MachineState): Outcome {
  // A notice keeps a question that still stands. It is not shown.
  const moved = reduce(agent, state, [{ type: "notify", notice: "show" }]);
  // Opening a section is a write, which only a turn may make.
  const opensSection = Object.keys(state.sections).some((id) =>
    moved.sections[id] !== state.sections[id]
  );
  const stays = opensSection || state.checkpoint.phase === "new" ||
    moved.checkpoint.phase === "finished";
  return { ...stays ? state : moved, before: state, effects: [] };
}

export async function syncSection(
  { agent, rpc, coach }: { agent: AgentDefinition; rpc: Rpc; coach: CoachName },
  { userId, threadId, section }: { userId: string; threadId: string; section: SectionDefinition },
): Promise<{ message: AiMessage; sections: Sections }> {
  const key = { user_id: userId, thread_id: threadId, section_id: section.id };
  const loaded = await loadSync(rpc, key);
  const sections = completeSections(agent, loaded.sections);
  const checkpoint = loaded.checkpoint ?? firstCheckpoint(agent);
  const outcome = afterEdit(agent, { checkpoint, sections });
  const now = outcome.checkpoint;
  // The worksheet's request for a rating shows the draft, which has just changed.
  const asksAgain = !asksTheSame(checkpoint, now) ||
    (coach === "worksheet" && awaitsRating(now.phase) && now.section === section.id &&
      sections[section.id].status !== "done");

  const seen = describeEdit(agent, section, sections, loaded.seen_content);
  const message = await recordSync(rpc, {
    ...key,
    version: sections[section.id].version,
    last_position: loaded.last_position,
    checkpoint: now,
    reply: {
      content: [seen, ...asksAgain ? question(agent, outcome, coach) : []].join("\n\n"),
      custom_data: replyData(agent, loaded, coach, outcome),
    },
    aside: {
      content: seen,
      custom_data: {
        ...replyData(agent, loaded, coach, { ...outcome, checkpoint }),
        asking: { kind: "nothing" },
        ui_elements: [],
      },
    },
  });
  return { message, sections };
}
