/** Finds a turn's actions: what code reads in the message, then what a coach makes of it. */
import { type ModelCoachInput, taskOf } from "../../coach/input.ts";
import { withinBudget } from "../../coach/model/history.ts";
import { type CoachListener, modelCoach } from "../../coach/model/model_coach.ts";
import { directActions } from "../../coach/reading/direct_actions.ts";
import { evidenceActions } from "../../coach/reading/evidence_clicks.ts";
import { receiptLine } from "../../coach/replies/receipt.ts";
import { worksheetCoach } from "../../coach/worksheet/worksheet_coach.ts";
import { payloads } from "../../contract/payloads.ts";
import { type Action, effectsOfType } from "../../machine/actions.ts";
import { reduce } from "../../machine/reducer.ts";
import type { MachineState } from "../../machine/state.ts";
import type { Meter } from "../../model/chat_model.ts";
import { startDeadline } from "../../model/deadline.ts";
import type { Attempt } from "./types.ts";

export interface Consulted {
  actions: Action[];
  /** What the model did after code had acted on the message. */
  later?: Action[];
  /** Where the model's view of the conversation now starts, if that has moved. */
  historyFrom?: number;
}

/** Adds what a click does not carry, but the reply that it answers has stored. */
function withStored({ begun, message }: Attempt, action: Action): Action {
  if (action.type === "undo") return { ...action, changes: begun.to_undo ?? [] };
  if (action.type !== "set_field") return action;
  const option = begun.recent.flatMap(({ custom_data }) => custom_data.options ?? [])
    .findLast(({ payload }) => payload === message.trim());
  return option ? { ...action, value: option.value, to_check: option.to_check } : action;
}

export async function consult(
  attempt: Attempt,
  state: MachineState,
  { meter, listener, ending, disconnected }: {
    meter: Meter;
    listener: CoachListener;
    /** Ends the model call. */
    ending: AbortController;
    disconnected?: AbortSignal;
  },
): Promise<Consulted> {
  const { definition, model, message, click, begun, origin, lease, span, settings } = attempt;
  const evidence = begun.evidence ?? undefined;
  const direct = click?.onEvidence
    ? evidenceActions(click, { definition, state, recent: begun.recent, evidence })
    : (model ? directActions(definition, state.checkpoint, message) : click?.actions)
      ?.map((action) => withStored(attempt, action));
  if (!model || !begun.uses_model) {
    return {
      actions: direct ?? worksheetCoach({ definition, state, message, recent: begun.recent }),
    };
  }

  const done = direct && reduce(definition, state, direct);
  // The click did not do what it said, and code tells the owner why.
  if (done?.effects.some(({ type }) => type === "notice")) return { actions: direct ?? [] };
  const recent = withinBudget(begun.recent);
  const input: ModelCoachInput = {
    definition,
    state: done ?? state,
    message: click?.label ?? message,
    recent,
    memory: begun.memory.text,
    review: begun.review,
    origin,
    sources: begun.sources,
    evidence,
    comments: begun.comments,
    handled: done && {
      receipt: receiptLine(definition, done),
      isClick: click !== undefined,
      wrote: effectsOfType(done.effects, "saved").map(({ section }) => section),
      wantsToGoOn: message.trim() === payloads.carryOn,
      task: taskOf(message),
    },
  };
  const deadline = startDeadline(ending, settings.turnTimeoutSeconds, { run_id: lease.run_id });
  const signal = disconnected ? AbortSignal.any([ending.signal, disconnected]) : ending.signal;
  const answered = await modelCoach(
    input,
    { model, brief: settings.brief, signal, meter, span, ...listener },
  ).finally(() => clearTimeout(deadline));
  const historyFrom = recent === begun.recent ? undefined : recent[0].position;
  return direct
    ? { actions: direct, later: answered, historyFrom }
    : { actions: answered, historyFrom };
}
