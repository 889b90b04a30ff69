/** An error in Supabase Auth's form. Statuses, codes and messages here are its own. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly details: Record<string, unknown> = {},
  ) {
    super(message);
  }

  toResponse(): Response {
    const { status, code, message, details } = this;
    return Response.json({ code: status, error_code: code, msg: message, ...details }, {
      status,
      headers: { "x-sb-error-code": code },
    });
  }
}

export function invalid(message: string): Refusal {
  return new Refusal(400, "validation_failed", message);
}

export function failure(message: string): Refusal {
  return new Refusal(500, "unexpected_failure", message);
}
