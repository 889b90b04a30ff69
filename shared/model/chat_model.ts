/** What the rest of the code knows of a model. It does not load the OpenAI SDK. */
import { ApiError } from "../base/errors.ts";
import type { Span } from "../base/telemetry/trace.ts";
import type { Usage } from "../contract/messages.ts";

export interface PromptMessage {
  role: "system" | "user" | "assistant";
  content: string;
  /** The prompt up to here is likely to be sent again. Never set on an assistant's message. */
  cache?: boolean;
}

export interface ModelRequest {
  /** One system message, then user and assistant by turns, as local chat templates demand. */
  messages: PromptMessage[];
  schema: { name: string; schema: Record<string, unknown> };
}

/** Held against the daily limits for each call, until its real cost is known. */
export const RESERVED_TOKENS_PER_CALL = 10_000;

export type Tokens = Omit<Usage, "model_calls">;

export interface Spent {
  reserved_tokens: number;
  prompt_tokens: number;
  completion_tokens: number;
}

/** Counts the model calls of one request, and has each checked against the limits first. */
export class Meter {
  readonly usage: Usage = { model_calls: 0, prompt_tokens: 0, completion_tokens: 0 };
  readonly #reserve: () => Promise<unknown>;
  #reserved: number;

  /** `alreadyReserved` calls need no further check. `reserve` throws when a limit is reached. */
  constructor(reserve: () => Promise<unknown>, alreadyReserved = 0) {
    this.#reserve = reserve;
    this.#reserved = alreadyReserved;
  }

  async beforeCall(): Promise<void> {
    if (this.usage.model_calls >= this.#reserved) {
      await this.#reserve();
      this.#reserved++;
    }
    this.usage.model_calls++;
  }

  add({ prompt_tokens, completion_tokens, cached_tokens }: Tokens): void {
    this.usage.prompt_tokens += prompt_tokens;
    this.usage.completion_tokens += completion_tokens;
    if (cached_tokens === undefined) return;
    this.usage.cached_tokens = (this.usage.cached_tokens ?? 0) + cached_tokens;
  }

  get spent(): Spent {
    const { prompt_tokens, completion_tokens } = this.usage;
    const reserved_tokens = this.#reserved * RESERVED_TOKENS_PER_CALL;
    return { reserved_tokens, prompt_tokens, completion_tokens };
  }
}

export interface CallContext {
  /** Ends the call. Its reason is what the call throws. */
  signal: AbortSignal;
  meter: Meter;
  span: Span;
}

/** An answer that ran into its length limit. Its start may still be of use. */
export class CutOffAnswer extends ApiError {
  readonly text: string;

  constructor(message: string, text: string) {
    super("model_failed", message);
    this.text = text;
  }
}

export interface ChatModel {
  readonly name: string;
  /**
   * Streams one answer to `onText`, which may return "stop" to end it early. Otherwise it
   * resolves only once the provider says that the answer is whole. Throws an `ApiError`.
   */
  stream(
    request: ModelRequest,
    context: CallContext,
    onText: (text: string) => "stop" | void,
  ): Promise<void>;
  /** One whole answer, for work that nobody watches: a stream costs CPU for every token. */
  complete(request: ModelRequest, context: CallContext): Promise<string>;
}
