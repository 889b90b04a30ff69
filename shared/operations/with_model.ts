import type { Ask } from "../model/ask.ts";
import { type ChatModel, Meter } from "../model/chat_model.ts";
import { startDeadline } from "../model/deadline.ts";
import { reserveFeatureCall, settleFeatureCalls } from "../store/feature_calls.ts";
import { type Context, documentKey } from "./context.ts";

/** Lends `work` the model, under a turn's deadline and the user's usage limits. */
export async function withModel<Result>(
  context: Context,
  docId: string,
  model: ChatModel,
  work: (ask: Ask) => Promise<Result>,
): Promise<Result> {
  const { rpc, span, userId, settings: { turnTimeoutSeconds: seconds } } = context;
  const meter: Meter = new Meter(() =>
    reserveFeatureCall(rpc, documentKey(context, docId), meter.usage.model_calls)
  );
  const deadline = new AbortController();
  const timer = startDeadline(deadline, seconds);

  try {
    return await work((request) =>
      model.complete(request, { signal: deadline.signal, meter, span })
    );
  } finally {
    clearTimeout(timer);
    // If this fails, what was reserved stays counted, and the user still gets their answer.
    if (meter.usage.model_calls > 0) {
      await settleFeatureCalls(rpc, userId, meter.spent).catch(() => {});
    }
  }
}
