/** What one request to a model is charged, and its span, in OpenTelemetry's GenAI conventions. */
import type { ModelSettings } from "../base/settings.ts";
import type { SpanAttributes } from "../base/telemetry/trace.ts";
import type { ModelRequest, Tokens } from "./chat_model.ts";
import type { Piece } from "./response_body.ts";

/** For an answer that ends before its usage. */
const CHARACTERS_PER_TOKEN = 4;
const NAME_CHARACTERS = 200;

/** What one request has received so far. */
export type Received = Omit<Piece, "text"> & { characters: number };

function countOf(reported: unknown): number | undefined {
  const isCount = typeof reported === "number" && Number.isInteger(reported);
  return isCount && reported >= 0 && reported < 1e8 ? reported : undefined;
}

export function tokensUsed({ messages }: ModelRequest, { usage, characters }: Received): Tokens {
  const estimate = (length: number): number => Math.ceil(length / CHARACTERS_PER_TOKEN);
  return {
    prompt_tokens: countOf(usage?.prompt_tokens) ??
      estimate(messages.reduce((sum, { content }) => sum + content.length, 0)),
    completion_tokens: countOf(usage?.completion_tokens) ?? estimate(characters),
    cached_tokens: countOf(usage?.prompt_tokens_details?.cached_tokens),
  };
}

export function requestAttributes(settings: ModelSettings): SpanAttributes {
  const { hostname, port, protocol } = new URL(settings.baseUrl);
  return {
    "gen_ai.operation.name": "chat",
    "gen_ai.provider.name": settings.provider,
    "gen_ai.request.model": settings.name,
    "gen_ai.request.max_tokens": settings.maxOutputTokens,
    "gen_ai.request.temperature": settings.temperature,
    "server.address": hostname,
    "server.port": Number(port) || (protocol === "https:" ? 443 : 80),
  };
}

export function responseAttributes(received: Received, tokens?: Tokens): SpanAttributes {
  const { id, model, finish, usage } = received;
  return {
    "gen_ai.response.id": id?.slice(0, NAME_CHARACTERS),
    "gen_ai.response.model": model?.slice(0, NAME_CHARACTERS),
    "gen_ai.response.finish_reasons": finish ? [finish] : undefined,
    "gen_ai.usage.input_tokens": tokens?.prompt_tokens,
    "gen_ai.usage.output_tokens": tokens?.completion_tokens,
    "gen_ai.usage.cache_read.input_tokens": tokens?.cached_tokens,
    "gen_ai.usage.cache_creation.input_tokens": countOf(
      usage?.prompt_tokens_details?.cache_write_tokens,
    ),
  };
}
