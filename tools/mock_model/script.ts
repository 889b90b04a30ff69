/** What the mock model is asked, and what it can be told to do about it. */

export interface ModelRequest {
  path: string;
  headers: Headers;
  /** The chat completion request, as sent. With cache breakpoints, a `content` is a list of parts. */
  body: { model?: string; messages: { role: string; content: string }[]; [key: string]: unknown };
  /** Every message's text, joined, for a quick search. */
  prompt: string;
  /** Whether the caller closed the connection before the answer was complete. */
  aborted: boolean;
  /** Resolves when that happens. */
  closed: Promise<void>;
}

/** A pause in a stream: until the promise settles, or for that many milliseconds. */
export type Pause = Promise<unknown> | number;

/** Content is streamed if the request asks for that, and is otherwise sent as one completion. */
export interface Step {
  /** Content: this value as JSON. */
  json?: unknown;
  /** Content: this text as it is. */
  text?: string;
  /** Content: these pieces. An object is sent as the whole `delta`, such as `{ refusal }`. */
  deltas?: (string | Pause | Record<string, unknown>)[];
  /** The response body's own chunks, with no framing, finish reason or usage added. */
  raw?: (string | Uint8Array | Pause)[];
  /** A plain HTTP answer in place of a stream. A body that is not a string is sent as JSON. */
  status?: number;
  body?: unknown;
  headers?: Record<string, string>;
  /** A pause before the response's headers. */
  wait?: Pause;
  /** Characters in each piece of `json` or `text`. Default 16. */
  chunkSize?: number;
  /** Milliseconds between pieces. */
  gapMs?: number;
  /** Default "stop". */
  finishReason?: string;
  /** After the content, with no finish reason: stay silent, end cleanly, or break off. */
  end?: "stall" | "close" | "reset";
  /** Default: a token for every four characters. Null sends no usage. */
  usage?: Record<string, unknown> | null;
}

/** The coach's output. What is left out is sent as no actions, and as asking nothing. */
export interface CoachOutput {
  actions?: unknown[];
  asks?: unknown;
  reply: string;
}

export type Answer = Step | CoachOutput;
export type Script = Answer | ((request: ModelRequest) => Answer | Promise<Answer>);

export function toStep(answer: Answer): Step {
  if (!("reply" in answer)) return answer;
  const { actions = [], asks = [], reply, ...step } = answer;
  return { ...step, json: { actions, asks, reply } };
}
