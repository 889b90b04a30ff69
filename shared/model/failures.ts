/** Sorts a provider's failures: what to tell the user, what to tell the operator, whether to retry. */
import { APIConnectionError, APIError } from "openai";

const KINDS = {
  wrong_key: {
    says: "The model provider refused this service's key",
    fix: "Check OPENAI_API_KEY, and that it belongs to the provider at OPENAI_BASE_URL",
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
  bad_request: {
    says: "The model provider refused the request",
    fix:
      "Check the model's context size, MODEL_REASONING_EFFORT, MODEL_TEMPERATURE and MODEL_TOKEN_LIMIT_FIELD",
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
    fix: "Check that OPENAI_BASE_URL is a Chat Completions API that streams",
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

/** Gemini, Anthropic and OpenRouter answer 400 for these, and only the message tells them apart. */
const TOLD_BY_MESSAGE: readonly [RegExp, FailureKind][] = [
  [/credit balance|insufficient (?:credit|balance|funds)/i, "no_credit"],
  [/api.?key (?:is )?not valid|(?:valid|incorrect) (?:x-)?api.?key/i, "wrong_key"],
  [/not a valid model|invalid model/i, "unknown_model"],
  [/response_?format|json_?schema|json_object|structured output/i, "unsupported_format"],
];

function kindOf(error: APIError, status: number | undefined): FailureKind {
  if (status === 402 || BILLING.test(`${error.type} ${error.code}`)) return "no_credit";
  if (error.code === "model_not_found") return "unknown_model";
  if (error.code === "content_filter") return "refused";
  if (status === 401 || status === 403) return "wrong_key";
  if (status === 429) return "busy";
  const told = TOLD_BY_MESSAGE.find(([words]) => words.test(`${error.param} ${error.message}`));
  if (told) return told[1];
  if (status === 404) return "unknown_model";
  return status !== undefined && status < 500 && status !== 408 && status !== 409
    ? "bad_request"
    : "down";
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
