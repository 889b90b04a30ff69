import type { ModelRequest, Pause, Step } from "./script.ts";

const encoder = new TextEncoder();

function isPause(part: unknown): part is Pause {
  return typeof part === "number" || part instanceof Promise;
}

/** Ends early when the caller leaves, so that no timer outlives its request. */
export async function pause(length: Pause, until: Promise<void>): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const over = typeof length === "number"
    ? new Promise((resolve) => timer = setTimeout(resolve, length))
    : length;
  await Promise.race([over, until]);
  clearTimeout(timer);
}

function pieces(step: Step): NonNullable<Step["deltas"]> {
  const characters = [...step.text ?? JSON.stringify(step.json) ?? ""];
  const size = step.chunkSize ?? 16;
  return step.deltas ?? Array.from(
    { length: Math.ceil(characters.length / size) },
    (_, index) => characters.slice(index * size, (index + 1) * size).join(""),
  );
}

function usageOf(step: Step, request: ModelRequest, characters: number): Step["usage"] {
  const prompt_tokens = Math.ceil(request.prompt.length / 4);
  const completion_tokens = Math.ceil(characters / 4);
  const total_tokens = prompt_tokens + completion_tokens;
  return step.usage === undefined ? { prompt_tokens, completion_tokens, total_tokens } : step.usage;
}

/** It takes as long as the stream would. With `end`, the object is never closed. */
function* wholeCompletion(step: Step, request: ModelRequest): Generator<string | Pause> {
  const message = { role: "assistant", content: "" };
  for (const piece of pieces(step)) {
    if (isPause(piece)) yield piece;
    else if (typeof piece === "string") message.content += piece;
    else Object.assign(message, piece, { content: message.content + (piece.content ?? "") });
    if (step.gapMs) yield step.gapMs;
  }
  const json = JSON.stringify({
    id: "mock",
    object: "chat.completion",
    model: request.body.model,
    choices: [{ index: 0, message, finish_reason: step.finishReason ?? "stop" }],
    usage: usageOf(step, request, message.content.length) ?? undefined,
  });
  yield step.end ? json.slice(0, -1) : json;
}

function* streamedCompletion(step: Step, request: ModelRequest): Generator<string | Pause> {
  const head = { id: "mock", object: "chat.completion.chunk", model: request.body.model };
  const frame = (fields: object): string => `data: ${JSON.stringify({ ...head, ...fields })}\n\n`;
  const choice = (delta: object, finish_reason: string | null = null): string =>
    frame({ choices: [{ index: 0, delta, finish_reason }] });

  yield choice({ role: "assistant", content: "" });
  let length = 0;
  for (const piece of pieces(step)) {
    if (isPause(piece)) yield piece;
    else yield choice(typeof piece === "string" ? { content: piece } : piece);
    if (typeof piece === "string") length += piece.length;
    if (step.gapMs) yield step.gapMs;
  }
  if (step.end) return;
  yield choice({}, step.finishReason ?? "stop");
  const usage = usageOf(step, request, length);
  if (usage) yield frame({ choices: [], usage });
  yield "data: [DONE]\n\n";
}

/** The bytes of a step's answer, as they fall due. */
export async function* streamOf(step: Step, request: ModelRequest): AsyncGenerator<Uint8Array> {
  const completion = request.body.stream ? streamedCompletion : wholeCompletion;
  for (const part of step.raw ?? completion(step, request)) {
    if (request.aborted) return;
    if (isPause(part)) await pause(part, request.closed);
    else yield typeof part === "string" ? encoder.encode(part) : part;
  }
  if (step.end === "stall") await request.closed;
}
