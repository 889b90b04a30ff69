/** Every error code, with its HTTP status and whether the same request may succeed later. */
export const ERROR_CODES = {
  invalid_request: { status: 400, retryable: false },
  unauthorized: { status: 401, retryable: false },
  forbidden: { status: 403, retryable: false },
  not_found: { status: 404, retryable: false },
  method_not_allowed: { status: 405, retryable: false },
  thread_busy: { status: 409, retryable: true },
  version_conflict: { status: 409, retryable: false },
  request_id_reused: { status: 409, retryable: false },
  stopped: { status: 409, retryable: false },
  canvas_incomplete: { status: 409, retryable: false },
  too_large: { status: 413, retryable: false },
  rate_limited: { status: 429, retryable: true },
  usage_limit: { status: 429, retryable: true },
  internal: { status: 500, retryable: false },
  model_failed: { status: 502, retryable: true },
  store_unavailable: { status: 503, retryable: true },
} as const;

export type ErrorCode = keyof typeof ERROR_CODES;

/** Why a website was not read. */
export const WEBSITE_CAUSES = [
  "turned_off",
  "bad_address",
  "private_address",
  "private_redirect",
  "bad_redirect",
  "robots",
  "refused",
  "no_such_site",
  "no_such_page",
  "unreachable",
  "too_slow",
  "too_large",
  "not_a_page",
  "needs_javascript",
  "no_text",
] as const;

export type WebsiteCause = typeof WEBSITE_CAUSES[number];

/** What an error may carry beside its code and message. */
export interface ErrorDetails {
  retryable?: boolean;
  thread_id?: string;
  doc_id?: string;
  request_id?: string;
  retry_after_seconds?: number;
  /** The name of the usage limit that was reached. */
  limit?: string;
  resets_at?: string;
  current_version?: number;
  incomplete_sections?: string[];
  cause?: WebsiteCause;
}

export interface ErrorObject extends ErrorDetails {
  code: ErrorCode;
  message: string;
  retryable: boolean;
}

export function isErrorCode(code: unknown): code is ErrorCode {
  return typeof code === "string" && Object.hasOwn(ERROR_CODES, code);
}

/** A failure that the caller is told about. The functions throw it, and so does the client. */
export class ApiError extends Error {
  override readonly name = "ApiError";
  readonly code: ErrorCode;
  readonly details: ErrorDetails;

  constructor(
    code: ErrorCode,
    message: string,
    details: ErrorDetails = {},
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.code = code;
    this.details = details;
  }

  get status(): number {
    return ERROR_CODES[this.code].status;
  }

  get retryable(): boolean {
    return this.details.retryable ?? ERROR_CODES[this.code].retryable;
  }

  with(details: ErrorDetails): ApiError {
    const merged = { ...this.details, ...details };
    return new ApiError(this.code, this.message, merged, { cause: this.cause });
  }

  toJSON(): ErrorObject {
    return { code: this.code, message: this.message, ...this.details, retryable: this.retryable };
  }
}
