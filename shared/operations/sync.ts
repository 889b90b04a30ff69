/** The agent's answer to an edit in the editor. It takes no lease and calls no model. */
import { ApiError } from "../base/errors.ts";
import { afterEdit, describeEdit, questionAfterEdit } from "../coach/replies/after_edit.ts";
import { replyData } from "../coach/replies/reply_data.ts";
import type { SyncResponse } from "../contract/documents.ts";
import { resumed } from "../machine/state.ts";
import { loadSync, recordSync } from "../store/threads.ts";
import { openCanvas, requireCanvasType, requireSection } from "./canvas_types.ts";
import { coachOf, type Context } from "./context.ts";
import { sectionDetail } from "./views.ts";

export async function syncSection(
  context: Context,
  { agent_id, thread_id, section_id }: { agent_id: string; thread_id: string; section_id: string },
): Promise<SyncResponse> {
  const { rpc, userId } = context;
  const coach = coachOf(context);
  const named = requireCanvasType(agent_id, "not_found");
  const key = { user_id: userId, thread_id, section_id };
  const loaded = await loadSync(rpc, key);
  const { definition, sections } = openCanvas(loaded);
  if (definition !== named) {
    throw new ApiError(
      "invalid_request",
      `agent_id is ${agent_id}, but the document is a ${definition.id}`,
    );
  }
  const section = requireSection(definition, section_id);
  const checkpoint = resumed(definition, loaded.checkpoint);
  const outcome = afterEdit(definition, { checkpoint, sections });

  const seen = describeEdit(definition, section, sections, loaded.seen_content);
  const message = await recordSync(rpc, {
    ...key,
    version: sections[section.id].version,
    last_position: loaded.last_position,
    checkpoint: outcome.checkpoint,
    reply: {
      content: [seen, ...questionAfterEdit(definition, outcome, section.id, coach)].join("\n\n"),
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
  return { success: true, message, section: sectionDetail(definition, sections, section) };
}
