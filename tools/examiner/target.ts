/** The agent under examination: a running project, or a stack of the Examiner's own. */
import { ValueCanvasClient } from "../../shared/client/mod.ts";
import { type Environment, stackOptionsFrom } from "../local/settings.ts";
import { startStack } from "../local/stack.ts";
import type { Options } from "./options.ts";
import { type Recorder, startRecorder } from "./recorder.ts";
import { UsageError } from "./usage_error.ts";

export interface Target extends AsyncDisposable {
  /** A client for a user whom the project has not seen before. */
  newOwner(): ValueCanvasClient;
  recorder?: Recorder;
}

function ownersOf(url: string, apiKey: string): Target["newOwner"] {
  return () => new ValueCanvasClient({ url, apiKey, userId: `examiner-${crypto.randomUUID()}` });
}

export async function openTarget({ url, record }: Options, env: Environment): Promise<Target> {
  if (record && (url || !env.OPENAI_BASE_URL)) {
    throw new UsageError("--record needs OPENAI_BASE_URL, and cannot be used with --url.");
  }
  if (url) {
    const key = env.EXAMINER_SECRET_KEY;
    if (!key) throw new UsageError("--url needs the project's secret key in EXAMINER_SECRET_KEY.");
    return { newOwner: ownersOf(url, key), [Symbol.asyncDispose]: () => Promise.resolve() };
  }
  await using parts = new AsyncDisposableStack();
  const recorder = record ? parts.use(startRecorder(env.OPENAI_BASE_URL)) : undefined;
  const functionEnv = {
    // A script types faster than the limit for people allows.
    WRITES_PER_MINUTE: "100000",
    READS_PER_MINUTE: "100000",
    MODEL_CALLS_PER_MINUTE: "1000",
    ...stackOptionsFrom(env).functionEnv,
    ...recorder && { OPENAI_BASE_URL: recorder.url },
  };
  const stack = parts.use(await startStack({ functionEnv, log: () => {} }));
  const running = parts.move();
  return {
    newOwner: ownersOf(stack.url, stack.secretKey),
    recorder,
    [Symbol.asyncDispose]: () => running.disposeAsync(),
  };
}
