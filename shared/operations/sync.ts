/** The agent's answer to an edit in the editor. It takes no lease and calls no model. */
import { joinWithAnd } from "../base/text/words.ts";
import { describeFallenBehind } from "../coach/replies/describe.ts";
import { question } from "../coach/replies/questions.ts";
import { replyData } from "../coach/replies/reply_data.ts";
import { SENTENCES } from "../coach/sentences.ts";
import type { AiMessage, CoachName } from "../contract/messages.ts";
import {
  type CanvasDefinition,
  fieldOf,
  type SectionDefinition,
} from "../definition/definition.ts";
import { readDraft } from "../draft/fields.ts";
import { missingFields } from "../draft/rules.ts";
import {
  changedFields,
  completeSections,
  type Sections,
  stalenessOf,
} from "../draft/section_state.ts";
import type { TiptapDocument } from "../draft/tiptap.ts";
import { type Outcome, reduce } from "../machine/reducer.ts";
import { asksTheSame, awaitsRating, firstCheckpoint, type MachineState } from "../machine/state.ts";
import type { Rpc } from "../store/rpc.ts";
import { loadSync, recordSync } from "../store/threads.ts";

function describeEdit(
  definition: CanvasDefinition,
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
    ...stalenessOf(definition, sections, section.id).edited_since_approval
      ? [SENTENCES.syncEdited]
      : [],
    ...describeFallenBehind(definition, sections, [section.id]),
  ].join(" ");
}

/** The question that now stands, if the edit answered or undid the one that was asked. */
function afterEdit(definition: CanvasDefinition, state: MachineState): Outcome {
  // A notice keeps a question that still stands. It is not shown.
  const moved = reduce(definition, state, [{ type: "notify", notice: "show" }]);
  // Opening a section is a write, which only a turn may make.
  const opensSection = Object.keys(state.sections).some((id) =>
    moved.sections[id] !== state.sections[id]
  );
  const stays = opensSection || state.checkpoint.phase === "new" ||
    moved.checkpoint.phase === "finished";
  return { ...stays ? state : moved, before: state, effects: [] };
}

export async function syncSection(
  { definition, rpc, coach }: { definition: CanvasDefinition; rpc: Rpc; coach: CoachName },
  { userId, threadId, section }: { userId: string; threadId: string; section: SectionDefinition },
): Promise<{ message: AiMessage; sections: Sections }> {
  const key = { user_id: userId, thread_id: threadId, section_id: section.id };
  const loaded = await loadSync(rpc, key);
  const sections = completeSections(definition, loaded.sections);
  const checkpoint = loaded.checkpoint ?? firstCheckpoint(definition);
  const outcome = afterEdit(definition, { checkpoint, sections });
  const now = outcome.checkpoint;
  // The worksheet's request for a rating shows the draft, which has just changed.
  const asksAgain = !asksTheSame(checkpoint, now) ||
    (coach === "worksheet" && awaitsRating(now.phase) && now.section === section.id &&
      sections[section.id].status !== "done");

  const seen = describeEdit(definition, section, sections, loaded.seen_content);
  const message = await recordSync(rpc, {
    ...key,
    version: sections[section.id].version,
    last_position: loaded.last_position,
    checkpoint: now,
    reply: {
      content: [seen, ...asksAgain ? question(definition, outcome, coach) : []].join("\n\n"),
      custom_data: replyData(definition, loaded, coach, outcome),
    },
    aside: {
      content: seen,
      custom_data: {
        ...replyData(definition, loaded, coach, { ...outcome, checkpoint }),
        asking: { kind: "nothing" },
        ui_elements: [],
      },
    },
  });
  return { message, sections };
}
