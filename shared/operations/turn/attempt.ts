/** The part of a turn that runs under its lease. */
import { asApiError } from "../../base/telemetry/faults.ts";
import { log } from "../../base/telemetry/log.ts";
import type { CoachListener } from "../../coach/model/model_coach.ts";
import { resumed } from "../../machine/state.ts";
import { Meter } from "../../model/chat_model.ts";
import { failTurn, reserveTurnCall } from "../../store/turns.ts";
import { commitResult } from "./commit.ts";
import { consult } from "./consult.ts";
import { Reply } from "./reply.ts";
import type { Attempt, TurnEnd } from "./types.ts";
import { watchTurn } from "./watch.ts";

export async function runAttempt(
  attempt: Attempt,
  { onText, onProvisional }: CoachListener,
  disconnected?: AbortSignal,
): Promise<TurnEnd> {
  const { definition, rpc, lease, ids, begun, sections, model, span, startedAt } = attempt;
  const elapsed = (): number => Math.round(performance.now() - startedAt);
  const timings: Record<string, number> = { begin_ms: elapsed() };
  const state = { checkpoint: resumed(definition, begun.checkpoint), sections };
  const coach = model ? "model" : "worksheet";
  const meter = new Meter(() => reserveTurnCall(rpc, lease), begun.uses_model ? 1 : 0);
  const reply = new Reply((text) => {
    timings.first_text_ms ??= elapsed();
    onText(text);
  });
  const listener = { onText: (text: string): void => reply.say(text), onProvisional };

  const ending = new AbortController();
  const stopWatching = watchTurn(rpc, lease, ending);
  let end: TurnEnd;
  try {
    const result = await consult(attempt, state, { meter, listener, ending, disconnected });
    timings.coach_ms = elapsed() - timings.begin_ms;
    end = await commitResult(attempt, { state, result, coach, meter, reply });
    timings.commit_ms = elapsed() - timings.begin_ms - timings.coach_ms;
  } catch (error) {
    end = { type: "failed", error: asApiError(error).with(ids) };
  }
  stopWatching();
  // If this fails too, the lease and what was reserved lapse by themselves.
  if (end.type === "failed") await failTurn(rpc, lease, meter.spent).catch(() => {});

  const summary = {
    run_id: lease.run_id,
    section: state.checkpoint.section,
    coach,
    outcome: end.type === "done" ? "done" : end.error.code,
  };
  log("info", "turn", {
    ...summary,
    thread_id: ids.thread_id,
    ...meter.usage,
    ...timings,
    total_ms: elapsed(),
  });
  span.set({
    "gen_ai.usage.input_tokens": meter.usage.prompt_tokens,
    "gen_ai.usage.output_tokens": meter.usage.completion_tokens,
    "gen_ai.usage.cache_read.input_tokens": meter.usage.cached_tokens,
    "error.type": end.type === "failed" ? end.error.code : undefined,
    ...Object.fromEntries(
      Object.entries(summary).map(([key, value]) => [`value_canvas.${key}`, value]),
    ),
  });
  return end;
}
