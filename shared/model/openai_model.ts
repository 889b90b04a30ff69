import OpenAI, { APIError } from "openai";
import { ApiError } from "../contract/errors.ts";
import { type ModelSettings, OUTPUT_FORMATS, type OutputFormat } from "../settings.ts";
import { log } from "../telemetry/log.ts";
import type { Span } from "../telemetry/trace.ts";
import { pause } from "../time.ts";
import type { CallContext, ChatModel, ModelRequest } from "./chat_model.ts";
import { classify, ModelFailure } from "./failures.ts";

type OnText = (text: string) => "stop" | void;
type Parameters = OpenAI.Chat.ChatCompletionCreateParamsStreaming;

const MAX_ATTEMPTS = 3;
const FIRST_RETRY_SECONDS = 0.25;
const LONGEST_RETRY_SECONDS = 5;
/** For a stream that ends before its usage chunk. */
const CHARACTERS_PER_TOKEN = 4;
/** Ends an endless answer from a server that ignores the token limit. */
const MOST_CHARACTERS_PER_TOKEN = 12;
/** How long a finished answer waits for its usage chunk. */
const USAGE_WAIT_SECONDS = 5;

/** What one attempt has received so far. */
interface Received {
  characters: number;
  usage?: OpenAI.CompletionUsage;
}

/** Any server that speaks OpenAI's Chat Completions. */
export class OpenAiModel implements ChatModel {
  readonly name: string;
  readonly #settings: ModelSettings;
  readonly #client: OpenAI;
  /** Steps down, for the life of the worker, once the server has shown that it must. */
  #format: OutputFormat;

  constructor(settings: ModelSettings) {
    this.name = settings.name;
    this.#settings = settings;
    this.#format = settings.outputFormat;
    // The SDK would retry billing errors, outside our limits, and log what it cannot parse.
    const { apiKey, baseUrl: baseURL } = settings;
    this.#client = new OpenAI({ apiKey, baseURL, maxRetries: 0, logLevel: "off" });
  }

  async stream(request: ModelRequest, context: CallContext, onText: OnText): Promise<void> {
    let format = this.#format;
    await context.meter.beforeCall();
    for (let attempt = 1;; attempt++) {
      const received: Received = { characters: 0 };
      const failure = await this.#attempt(request, format, context, onText, received);
      if (!failure) {
        this.#format = format;
        return;
      }

      const { kind, status, fix, retryAfterSeconds } = failure;
      log("error", "model_failed", { kind, status, fix, model: this.name, attempt });
      const looser = kind === "unsupported_format" &&
        OUTPUT_FORMATS[OUTPUT_FORMATS.indexOf(format) + 1];
      const wait = looser ? 0 : retryAfterSeconds ?? FIRST_RETRY_SECONDS * 2 ** (attempt - 1);
      const error = new ApiError("model_failed", failure.message);
      const canRetry = (looser || failure.worthRetrying) && received.characters === 0;
      if (!canRetry || attempt === MAX_ATTEMPTS || wait > LONGEST_RETRY_SECONDS) throw error;
      format = looser || format;
      await pause(wait * 1000, context.signal);
      await context.meter.beforeCall().catch((refusal) => {
        // When a limit ends the retries, the provider's failure is still the cause.
        throw refusal instanceof ApiError && refusal.status === 429 ? error : refusal;
      });
    }
  }

  async #attempt(
    request: ModelRequest,
    format: OutputFormat,
    context: CallContext,
    onText: OnText,
    received: Received,
  ): Promise<ModelFailure | undefined> {
    const attributes = {
      "gen_ai.operation.name": "chat",
      "gen_ai.provider.name": "openai",
      "gen_ai.request.model": this.name,
    };
    try {
      await context.span.child(
        `chat ${this.name}`,
        attributes,
        (span) => this.#call(request, format, { ...context, span }, onText, received),
      );
      return undefined;
    } catch (error) {
      context.signal.throwIfAborted();
      return classify(error);
    }
  }

  async #call(
    request: ModelRequest,
    format: OutputFormat,
    { signal, meter, span }: CallContext,
    onText: OnText,
    received: Received,
  ): Promise<void> {
    const { silenceSeconds, maxOutputTokens } = this.#settings;
    let finish: string | undefined;
    let refused = false;
    let billed = true;
    // The SDK's timeout ends at the headers, and its stream ends quietly when aborted.
    const silence = new AbortController();
    const watch = (): ReturnType<typeof setTimeout> =>
      setTimeout(
        () => silence.abort(),
        Math.min(silenceSeconds, finish ? USAGE_WAIT_SECONDS : Infinity) * 1000,
      );
    let timer = watch();
    try {
      const body = this.#parameters(request, format);
      for await (const chunk of this.#chunks(body, AbortSignal.any([signal, silence.signal]))) {
        const choice = chunk?.choices?.[0];
        finish = choice?.finish_reason || finish;
        refused ||= Boolean(choice?.delta?.refusal);
        received.usage = chunk?.usage ?? received.usage;
        clearTimeout(timer);
        timer = watch();
        const text = choice?.delta?.content;
        if (typeof text !== "string" || text === "") continue;
        received.characters += text.length;
        if (received.characters > maxOutputTokens * MOST_CHARACTERS_PER_TOKEN) {
          finish = "length";
          break;
        }
        if (onText(text) === "stop") return;
      }
    } catch (error) {
      billed = received.characters > 0 || signal.aborted || silence.signal.aborted;
      // A link that breaks after the finish reason loses only the usage.
      const isWhole = finish === "stop" && !(error instanceof APIError);
      if (!silence.signal.aborted && !isWhole) throw error;
    } finally {
      clearTimeout(timer);
      if (billed) meter.add(...tokensUsed(request, received, span));
      span.set({ "gen_ai.response.finish_reasons": finish ? [finish] : undefined });
    }
    signal.throwIfAborted();
    if (refused || finish === "content_filter") throw new ModelFailure("refused");
    if (finish === "length") throw new ModelFailure("too_long");
    if (finish !== "stop") throw new ModelFailure(silence.signal.aborted ? "silent" : "cut_short");
  }

  async *#chunks(
    body: Parameters,
    signal: AbortSignal,
  ): AsyncGenerator<OpenAI.ChatCompletionChunk> {
    const { data, response } = await this.#client.chat.completions.create(body, { signal })
      .withResponse();
    if (!response.headers.get("Content-Type")?.includes("application/json")) return yield* data;
    // Some gateways send an error as a 200, which the SDK would read as an empty stream.
    const copy = response.clone();
    yield* data;
    const { error } = Object(await copy.json().catch(() => null));
    if (error) throw new APIError(undefined, error, undefined, response.headers);
  }

  /** Nothing is sent that was not configured, since some servers refuse fields they don't know. */
  #parameters({ messages, schema }: ModelRequest, format: OutputFormat): Parameters {
    const { name, reasoningEffort, temperature, tokenLimitField, maxOutputTokens } = this.#settings;
    const formats: Record<OutputFormat, Parameters["response_format"]> = {
      json_schema: { type: "json_schema", json_schema: { ...schema, strict: true } },
      json_object: { type: "json_object" },
      text: undefined,
    };
    return {
      model: name,
      messages,
      stream: true,
      stream_options: { include_usage: true },
      response_format: formats[format],
      reasoning_effort: reasoningEffort as Parameters["reasoning_effort"],
      temperature,
      [tokenLimitField]: maxOutputTokens,
    };
  }
}

function tokensUsed({ messages }: ModelRequest, received: Received, span: Span): [number, number] {
  const reportedOr = (reported: unknown, characters: number): number =>
    typeof reported === "number" && Number.isInteger(reported) && reported >= 0 && reported < 1e8
      ? reported
      : Math.ceil(characters / CHARACTERS_PER_TOKEN);
  const promptCharacters = messages.reduce((sum, { content }) => sum + content.length, 0);
  const input = reportedOr(received.usage?.prompt_tokens, promptCharacters);
  const output = reportedOr(received.usage?.completion_tokens, received.characters);
  span.set({ "gen_ai.usage.input_tokens": input, "gen_ai.usage.output_tokens": output });
  return [input, output];
}
