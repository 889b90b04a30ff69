import OpenAI, { APIError } from "openai";
import { ApiError } from "../base/errors.ts";
import type { ModelSettings } from "../base/settings.ts";
import { log } from "../base/telemetry/log.ts";
import type { Span, SpanAttributes } from "../base/telemetry/trace.ts";
import { pause, SilenceTimer } from "../base/time.ts";
import { type Received, requestAttributes, responseAttributes, tokensUsed } from "./call_record.ts";
import { type CallContext, type ChatModel, CutOffAnswer, type ModelRequest } from "./chat_model.ts";
import { type Dialect, learned, stepDown } from "./dialect.ts";
import { classify, failureAtFinish, ModelFailure } from "./failures.ts";
import { requestBody } from "./request_body.ts";
import { piecesOf } from "./response_body.ts";

const MAX_ATTEMPTS = 3;
const FIRST_RETRY_SECONDS = 0.25;
const LONGEST_RETRY_SECONDS = 5;
/** Ends an endless answer from a server that ignores the token limit. */
const MOST_CHARACTERS_PER_TOKEN = 12;
/** How long a finished answer waits for its usage chunk. */
const USAGE_WAIT_SECONDS = 5;

interface Call extends CallContext {
  request: ModelRequest;
  streams: boolean;
  onText(text: string): "stop" | void;
}

/** Any server that speaks OpenAI's Chat Completions. */
export class OpenAiModel implements ChatModel {
  readonly name: string;
  readonly #settings: ModelSettings;
  readonly #client: OpenAI;
  readonly #attributes: SpanAttributes;
  /** Steps down, for the life of the worker, once a plainer request has cured a refusal. */
  #dialect: Dialect;

  constructor(settings: ModelSettings) {
    this.name = settings.name;
    this.#settings = settings;
    this.#attributes = requestAttributes(settings);
    const breakpoints = settings.cacheBreakpoints !== "none";
    this.#dialect = { format: settings.outputFormat, streamOptions: true, breakpoints };
    // The SDK would retry billing errors, outside our limits, and log what it cannot parse.
    const { apiKey, baseUrl: baseURL } = settings;
    this.#client = new OpenAI({ apiKey, baseURL, maxRetries: 0, logLevel: "off" });
  }

  async stream(request: ModelRequest, context: CallContext, onText: Call["onText"]): Promise<void> {
    const failure = await this.#call({ ...context, request, streams: true, onText });
    if (failure) throw new ApiError("model_failed", failure.message);
  }

  async complete(request: ModelRequest, context: CallContext): Promise<string> {
    let answer = "";
    const onText = (text: string): void => void (answer += text);
    const failure = await this.#call({ ...context, request, streams: false, onText });
    if (failure?.kind === "too_long") throw new CutOffAnswer(failure.message, answer);
    if (failure) throw new ApiError("model_failed", failure.message);
    return answer;
  }

  /** Tries until there is an answer, or gives the failure that ended the tries. */
  async #call(call: Call): Promise<ModelFailure | undefined> {
    const first = { ...this.#dialect, streamOptions: this.#dialect.streamOptions && call.streams };
    let dialect = first;
    await call.meter.beforeCall();
    for (let attempt = 1;;) {
      const received: Received = { characters: 0 };
      const failure = await this.#attempt(call, dialect, received);
      if (!failure) {
        this.#dialect = learned(this.#dialect, first, dialect);
        return undefined;
      }

      const { kind, status, fix, retryAfterSeconds } = failure;
      const isUntouched = received.characters === 0;
      const plainer = isUntouched && stepDown(first, dialect, failure);
      if (plainer) {
        // A refused request costs nothing, so a step down is not another call against the limits.
        log("warn", "model_stepped_down", { kind, status, model: this.name, ...plainer });
        dialect = plainer;
        continue;
      }
      log("error", "model_failed", { kind, status, fix, model: this.name, attempt });
      const wait = retryAfterSeconds ?? FIRST_RETRY_SECONDS * 2 ** (attempt - 1);
      const canRetry = failure.worthRetrying && isUntouched && wait <= LONGEST_RETRY_SECONDS;
      if (!canRetry || attempt++ === MAX_ATTEMPTS) return failure;
      await pause(wait * 1000, call.signal);
      try {
        await call.meter.beforeCall();
      } catch (refusal) {
        // When a limit ends the retries, the provider's failure is still the cause.
        if (refusal instanceof ApiError && refusal.status === 429) return failure;
        throw refusal;
      }
    }
  }

  async #attempt(
    call: Call,
    dialect: Dialect,
    received: Received,
  ): Promise<ModelFailure | undefined> {
    try {
      const send = (span: Span): Promise<void> => this.#send({ ...call, span }, dialect, received);
      await call.span.child(`chat ${this.name}`, this.#attributes, send);
      return undefined;
    } catch (error) {
      call.signal.throwIfAborted();
      return classify(error);
    }
  }

  async #send(call: Call, dialect: Dialect, received: Received): Promise<void> {
    const { request, streams, signal, meter, span } = call;
    const { silenceSeconds, maxOutputTokens } = this.#settings;
    let billed = true;
    // The SDK's timeout ends at the headers. Without a stream, silence is how a model works.
    const silence = new AbortController();
    const timer = new SilenceTimer(() => silence.abort());
    const watch = (): void => {
      const seconds = Math.min(silenceSeconds, received.finish ? USAGE_WAIT_SECONDS : Infinity);
      if (streams) timer.restart(seconds * 1000);
    };
    watch();
    try {
      const either = AbortSignal.any([signal, silence.signal]);
      const body = requestBody(this.#settings, request, dialect, streams);
      const response = await this.#client.chat.completions.create(body, { signal: either })
        .asResponse();
      for await (const piece of piecesOf(response, either)) {
        const { text, finish, refused, last, usage, id, model } = piece;
        received.finish = finish ?? received.finish;
        received.usage = usage ?? received.usage;
        received.refused ||= refused;
        received.last ||= last;
        received.id ??= id;
        received.model ??= model;
        watch();
        if (text === "") continue;
        received.characters += text.length;
        if (call.onText(text) === "stop") return;
        if (received.characters > maxOutputTokens * MOST_CHARACTERS_PER_TOKEN) {
          received.finish = "length";
          break;
        }
      }
    } catch (error) {
      billed = received.characters > 0 || signal.aborted || silence.signal.aborted;
      // A link that breaks after the finish reason loses only the usage.
      const hasFinished = received.finish !== undefined && !(error instanceof APIError);
      if (!silence.signal.aborted && !hasFinished) throw error;
    } finally {
      timer.stop();
      const tokens = billed ? tokensUsed(request, received) : undefined;
      if (tokens) meter.add(tokens);
      span.set(responseAttributes(received, tokens));
    }
    signal.throwIfAborted();
    if (received.refused) throw new ModelFailure("refused");
    const failure = received.finish && failureAtFinish(received.finish);
    if (failure) throw failure;
    if (received.finish || received.last) return;
    throw new ModelFailure(silence.signal.aborted ? "silent" : "cut_short");
  }
}
