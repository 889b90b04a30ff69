import type { Ask } from "../model/ask.ts";
import { type ChatModel, Meter } from "../model/chat_model.ts";
import { startDeadline } from "../model/deadline.ts";
import { reserveFeatureCall, settleFeatureCalls } from "../store/feature_calls.ts";
import { type Context, documentKey } from "./context.ts";

interface Work<Answer, Result> {
  /** `ask` is absent when there is no model. */
  think(ask?: Ask): Answer | Promise<Answer>;
  /** Stores the answer. If it was paid for, every call in here is repeated: see `Rpc.insist`. */
  keep(answer: Answer): Promise<Result>;
}

/** Lends `think` the model, under a turn's deadline and the user's usage limits. */
export async function withModel<Answer, Result>(
  context: Context,
  docId: string,
  model: ChatModel | undefined,
  { think, keep }: Work<Answer, Result>,
): Promise<Result> {
  if (!model) return await keep(await think());
  const { rpc, span, settings: { turnTimeoutSeconds: seconds } } = context;
  const run = {
    ...documentKey(context, docId),
    run_id: crypto.randomUUID(),
    lease_seconds: seconds,
  };
  const meter: Meter = new Meter(() => reserveFeatureCall(rpc, run, meter.usage.model_calls));
  const deadline = new AbortController();
  const timer = startDeadline(deadline, seconds);

  try {
    const answer = await think((request) =>
      model.complete(request, { signal: deadline.signal, meter, span })
    );
    clearTimeout(timer);
    if (meter.usage.model_calls > 0) rpc.insist();
    return await keep(answer);
  } finally {
    clearTimeout(timer);
    // Last, because a guest's move waits for what is unsettled. If it fails, the hold lapses.
    if (meter.usage.model_calls > 0) {
      await settleFeatureCalls(rpc, run, meter.spent).catch(() => {});
    }
  }
}
