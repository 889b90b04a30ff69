/** A request as Chat Completions takes it. Pure. */
import type OpenAI from "openai";
import type { BreakpointStyle } from "../base/providers.ts";
import type { ModelSettings, OutputFormat } from "../base/settings.ts";
import type { ModelRequest, PromptMessage } from "./chat_model.ts";
import type { Dialect } from "./dialect.ts";

type Body = OpenAI.Chat.ChatCompletionCreateParams;

const BREAKPOINTS = {
  openai: { prompt_cache_breakpoint: { mode: "explicit" } },
  anthropic: { cache_control: { type: "ephemeral" } },
} as const;

/** A breakpoint needs a list of parts, which some servers refuse, so all else is a plain string. */
function messageOf(
  { role, content, cache }: PromptMessage,
  style: BreakpointStyle,
): OpenAI.Chat.ChatCompletionMessageParam {
  if (!cache || style === "none" || role === "assistant") return { role, content };
  return { role, content: [{ type: "text", text: content, ...BREAKPOINTS[style] }] };
}

/** Nothing is sent that was not configured, since some servers refuse fields they don't know. */
export function requestBody(
  settings: ModelSettings,
  { messages, schema }: ModelRequest,
  dialect: Dialect,
  stream: boolean,
): Body {
  const style = dialect.breakpoints ? settings.cacheBreakpoints : "none";
  const formats: Record<OutputFormat, Body["response_format"]> = {
    json_schema: { type: "json_schema", json_schema: { ...schema, strict: true } },
    json_object: { type: "json_object" },
    text: undefined,
  };
  return {
    model: settings.name,
    messages: messages.map((message) => messageOf(message, style)),
    stream,
    stream_options: dialect.streamOptions ? { include_usage: true } : undefined,
    // Otherwise OpenAI adds a breakpoint at the end, and charges to write what is never sent again.
    prompt_cache_options: style === "openai" ? { mode: "explicit" } : undefined,
    response_format: formats[dialect.format],
    reasoning_effort: settings.reasoningEffort as Body["reasoning_effort"],
    temperature: settings.temperature,
    [settings.tokenLimitField]: settings.maxOutputTokens,
  };
}
