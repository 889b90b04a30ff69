import { narrate } from "../../coach/replies/narrate.ts";
import { receiptOf } from "../../coach/replies/receipt.ts";
import { replyData } from "../../coach/replies/reply_data.ts";
import type { CoachName } from "../../contract/messages.ts";
import { completeSections } from "../../draft/section_state.ts";
import { effectsOfType } from "../../machine/actions.ts";
import { rebase } from "../../machine/rebase.ts";
import { reduce } from "../../machine/reducer.ts";
import type { MachineState } from "../../machine/state.ts";
import type { Meter } from "../../model/chat_model.ts";
import { changeBetween } from "../../store/change.ts";
import { type StoredReply, toAiMessage } from "../../store/threads.ts";
import { commitTurn } from "../../store/turns.ts";
import { untilUncontended } from "../contended.ts";
import type { Consulted } from "./consult.ts";
import type { Reply } from "./reply.ts";
import type { Attempt, TurnDone } from "./types.ts";

interface Coached {
  state: MachineState;
  result: Consulted;
  coach: CoachName;
  meter: Meter;
  reply: Reply;
}

/**
 * Reduces and commits. If the user edited during the turn, it fits the same actions to their edit
 * and commits again, with no second model call. Code's sentences are sent only after the commit.
 */
export async function commitResult(
  { definition, rpc, lease, ids, model, origin }: Attempt,
  { state, result, coach, meter, reply }: Coached,
): Promise<TurnDone> {
  let { sections } = state;
  let { actions, later = [] } = result;
  const stale: string[] = [];
  if (meter.usage.model_calls > 0) rpc.insist();
  return await untilUncontended<TurnDone>({ rpc }, async () => {
    const outcome = reduce(definition, { checkpoint: state.checkpoint, sections }, actions, later);
    const { paragraphs, textOnly } = narrate(definition, outcome, coach, origin);
    const receipt = { ...receiptOf(definition, outcome, lease.run_id), text_only: textOnly };
    const stored: StoredReply = {
      id: lease.run_id,
      type: "ai",
      content: reply.endingWith(paragraphs),
      custom_data: { ...replyData(definition, ids, coach, outcome), ...receipt },
      response_metadata: meter.usage.model_calls > 0
        ? { model: model?.name, usage: meter.usage }
        : {},
    };
    const answer = await commitTurn(rpc, lease, {
      reply: stored,
      checkpoint: {
        ...outcome.checkpoint,
        history_from: result.historyFrom ?? state.checkpoint.history_from,
      },
      remember: receipt.remembered.join("\n"),
      entries: effectsOfType(outcome.effects, "entry_changed").map(({ change }) => change),
      // The reply speaks of progress and of other sections, so it depends on them all.
      change: changeBetween(definition, sections, outcome.sections, Object.keys(sections)),
      spent: meter.spent,
    });
    if (answer.committed) {
      reply.showUpTo(stored.content);
      return {
        type: "done",
        message: toAiMessage(stored),
        canvas: { definition, sections: outcome.sections },
      };
    }
    sections = completeSections(definition, answer.sections);
    stale.push(...answer.stale_entries);
    actions = rebase(definition, result.actions, state.sections, sections, stale);
    later = rebase(definition, result.later ?? [], state.sections, sections, stale);
  });
}
