/** Sorts a provider's failures: what to tell the user, what to tell the operator, whether to retry. */
import { APIConnectionError, APIError } from "openai";

const KINDS = {
  wrong_key: {
    says: "The model provider refused this service's key",
    fix: "Check OPENAI_API_KEY, and that it belongs to the provider at OPENAI_BASE_URL",
  },
  region: {
    says: "The model provider does not serve the region that this service runs in",
    fix: "Use a provider that serves the functions' region, or run them in another",
  },
  flagged: {
    says: "The model provider's moderation blocked this request",
    fix: "Check the provider's moderation rules, or use a model without them",
  },
  forbidden: {
    says: "The model provider does not allow this service's request",
    fix: "Check the key's permissions, and any network rule or proxy on the way to the provider",
  },
  no_credit: {
    says: "This service's model account has no credit left",
    fix: "Add credit, or raise the spend limit, in the provider's account",
  },
  unknown_model: {
    says: "The model provider does not know the model that this service asks for",
    fix: "Check OPENAI_MODEL, and that OPENAI_BASE_URL ends in the API's version, such as /v1",
  },
  unsupported_format: {
    says: "The model provider does not support the output format",
    fix: "Set MODEL_OUTPUT_FORMAT to json_object or text",
  },
  unsupported_stream_options: {
    says: "The model provider does not support stream_options",
    fix: "Check any gateway between the functions and the provider",
  },
  unsupported_breakpoints: {
    says: "The model provider does not support cache breakpoints",
    fix: "Set MODEL_CACHE_BREAKPOINTS to none",
  },
  prompt_too_long: {
    says: "The prompt is too long for the model",
    fix: "Use a model with a context of 16k tokens or more, or lower MODEL_MAX_OUTPUT_TOKENS",
  },
  bad_request: {
    says: "The model provider refused the request",
    fix:
      "Check MODEL_REASONING_EFFORT, MODEL_TEMPERATURE, MODEL_TOKEN_LIMIT_FIELD and MODEL_MAX_OUTPUT_TOKENS",
  },
  unexplained: {
    says: "The model provider refused the request",
    fix: "Check the provider's own log, the model's context size and the MODEL_ settings",
  },
  busy: {
    says: "The model provider is busy",
    fix: "Raise the provider's rate limit if this lasts",
  },
  down: { says: "The model provider failed", fix: "Check the provider's status" },
  unreachable: {
    says: "The model provider could not be reached",
    fix: "Check OPENAI_BASE_URL, and that the functions can reach it",
  },
  silent: {
    says: "The model stopped answering",
    fix: "For a slow model, raise TURN_TIMEOUT_SECONDS and MODEL_SILENCE_SECONDS",
  },
  cut_short: {
    says: "The model's answer was cut off",
    fix: "Check that OPENAI_BASE_URL is a Chat Completions API",
  },
  too_long: {
    says: "The model's answer ran past its length limit",
    fix: "Raise MODEL_MAX_OUTPUT_TOKENS, or lower MODEL_REASONING_EFFORT",
  },
  refused: { says: "The model declined to answer", fix: "Check the provider's content filter" },
} as const;

export type FailureKind = keyof typeof KINDS;

const WORTH_RETRYING: readonly FailureKind[] = ["busy", "down", "unreachable", "cut_short"];
const BILLING = /insufficient_quota|credit_balance|spend_limit|usage_limit_exceeded|billing/;

/** A provider's own message is never kept: it can quote the key or the prompt. */
export class ModelFailure extends Error {
  override readonly name = "ModelFailure";
  readonly kind: FailureKind;
  readonly status?: number;
  readonly retryAfterSeconds?: number;

  constructor(kind: FailureKind, status?: number, retryAfterSeconds?: number) {
    super(KINDS[kind].says);
    this.kind = kind;
    this.status = status;
    this.retryAfterSeconds = retryAfterSeconds;
  }

  get fix(): string {
    return KINDS[this.kind].fix;
  }

  get worthRetrying(): boolean {
    return WORTH_RETRYING.includes(this.kind);
  }
}

/** Providers give these a 400 or a 403, and only their words tell them apart. The first wins. */
const TOLD_BY_WORDS: readonly [RegExp, FailureKind][] = [
  [/credit balance|insufficient (?:credit|balance|funds)|key limit exceeded/i, "no_credit"],
  [/api.?key (?:is )?not valid|(?:valid|incorrect) (?:x-)?api.?key/i, "wrong_key"],
  [/not a valid model|invalid model/i, "unknown_model"],
  [
    /unsupported.countr|(?:territory|location) (?:is )?not supported|in your (?:region|country)/i,
    "region",
  ],
  [/moderation|was flagged|content.policy/i, "flagged"],
  [/stream_options|include_usage/i, "unsupported_stream_options"],
  [/prompt_cache|cache_control/i, "unsupported_breakpoints"],
  [/response_?format|json_?schema|json_object|structured.output/i, "unsupported_format"],
  [/context.(?:length|size|window)|(?:prompt|input) is too long/i, "prompt_too_long"],
  [/temperature|reasoning.effort|max_(?:completion_)?tokens/i, "bad_request"],
];

/** OpenRouter's own message says little. The provider's is in `metadata.raw`. */
function wordsOf({ code, param, message, error }: APIError): string {
  const raw: unknown = Object(error).metadata?.raw;
  return [code, param, message, typeof raw === "string" ? raw : JSON.stringify(raw)].join(" ");
}

function kindOf(error: APIError, status: number | undefined): FailureKind {
  if (status === 402 || BILLING.test(`${error.type} ${error.code}`)) return "no_credit";
  if (error.code === "model_not_found") return "unknown_model";
  if (error.code === "content_filter") return "refused";
  if (status === 401) return "wrong_key";
  if (status === 429) return "busy";
  const words = wordsOf(error);
  const told = TOLD_BY_WORDS.find(([pattern]) => pattern.test(words))?.[1];
  // An outage may mention a region or a setting. Local servers do give 500 for a schema.
  if (told && ((status ?? 0) < 500 || told === "unsupported_format")) return told;
  if (status === 403) return "forbidden";
  if (status === 404) return "unknown_model";
  if (status === 400 || status === 422) return "unexplained";
  return status !== undefined && status < 500 && status !== 408 && status !== 409
    ? "bad_request"
    : "down";
}

/** Servers have many words for a whole answer, such as `eos` and `end_turn`, and few for the rest. */
export function failureAtFinish(reason: string): ModelFailure | undefined {
  if (/length|max_tokens/i.test(reason)) return new ModelFailure("too_long");
  if (/content_filter|refusal|safety/i.test(reason)) return new ModelFailure("refused");
  return /error|abort|cancel|insufficient/i.test(reason) ? new ModelFailure("down") : undefined;
}

export function classify(error: unknown): ModelFailure {
  if (error instanceof ModelFailure) return error;
  if (error instanceof APIConnectionError) return new ModelFailure("unreachable");
  if (!(error instanceof APIError)) return new ModelFailure("cut_short");
  // An error inside a stream has no status, but OpenRouter puts one in `code`.
  const status = error.status ?? (Number(error.code) || undefined);
  const retryAfter = Number(error.headers?.get("retry-after")) || undefined;
  return new ModelFailure(kindOf(error, status), status, retryAfter);
}
