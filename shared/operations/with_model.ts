import type { Ask } from "../model/ask.ts";
import { type ChatModel, Meter } from "../model/chat_model.ts";
import { startDeadline } from "../model/deadline.ts";
import { reserveFeatureCall, settleFeatureCalls } from "../store/feature_calls.ts";
import { type Context, documentKey } from "./context.ts";

/**
 * Lends `work` the model, under a turn's deadline and the user's usage limits. Its result has been
 * paid for, so from then on the request insists: see `Rpc.insist`.
 */
export async function withModel<Result>(
  context: Context,
  docId: string,
  model: ChatModel,
  work: (ask: Ask) => Promise<Result>,
): Promise<Result> {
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
    const result = await work((request) =>
      model.complete(request, { signal: deadline.signal, meter, span })
    );
    if (meter.usage.model_calls > 0) rpc.insist();
    return result;
  } finally {
    clearTimeout(timer);
    // If this fails, what was reserved lapses, and the user still gets their answer.
    if (meter.usage.model_calls > 0) {
      await settleFeatureCalls(rpc, run, meter.spent).catch(() => {});
    }
  }
}
