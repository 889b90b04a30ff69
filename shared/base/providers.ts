/** What can be told about a provider from its host and the model's name. */

/** How a cache breakpoint is written: `prompt_cache_breakpoint`, `cache_control`, or not at all. */
export const BREAKPOINT_STYLES = ["openai", "anthropic", "none"] as const;
export type BreakpointStyle = typeof BREAKPOINT_STYLES[number];

/** Domain → its name in OpenTelemetry's conventions, which have none for OpenRouter. */
const PROVIDERS: Record<string, string> = {
  "openai.com": "openai",
  "azure.com": "azure.ai.openai",
  "anthropic.com": "anthropic",
  "generativelanguage.googleapis.com": "gcp.gemini",
  "mistral.ai": "mistral_ai",
  "groq.com": "groq",
  "deepseek.com": "deepseek",
  "x.ai": "x_ai",
  "openrouter.ai": "openrouter",
};

export function providerAt(baseUrl: string): string {
  const host = `.${new URL(baseUrl).hostname}`;
  const known = Object.entries(PROVIDERS).find(([domain]) => host.endsWith(`.${domain}`));
  return known?.[1] ?? "openai_compatible";
}

export function isOpenAi(provider: string): boolean {
  return provider === "openai" || provider === "azure.ai.openai";
}

/** OpenAI has breakpoints from gpt-5.6 on, and its earlier models refuse them. */
export function breakpointStyleOf(provider: string, model: string): BreakpointStyle {
  const isRouter = provider === "openrouter";
  if (isRouter && /^~?anthropic\//.test(model)) return "anthropic";
  // One digit, since Azure calls gpt-3.5 "gpt-35".
  const [, major = 0, minor = 0] = /^(?:openai\/)?gpt-(\d)(?!\d)(?:\.(\d+))?/.exec(model) ?? [];
  const hasThem = Number(major) > 5 || (Number(major) === 5 && Number(minor) >= 6);
  return hasThem && (isRouter || isOpenAi(provider)) ? "openai" : "none";
}
